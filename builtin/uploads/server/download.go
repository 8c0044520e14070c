package server

import (
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"net/http"
	"strings"
	"time"
)

const opaqueType = "application/octet-stream"

func (h *Handler) download(w http.ResponseWriter, r *http.Request, key string) *refusal {
	if !isKey(key) {
		return notFound
	}
	file, info, err := h.store.Open(r.Context(), key)
	if errors.Is(err, fs.ErrNotExist) {
		return notFound
	}
	if err != nil {
		h.reportRead(r, key, err)
		return openFailed
	}
	defer file.Close()

	setFileHeaders(w.Header(), key, info)
	if strings.Contains(r.Header.Get("Range"), ",") {
		// Each range may cost a remote store a request; HTTP allows sending the whole file.
		r = r.Clone(r.Context())
		r.Header.Del("Range")
	}
	content := &watchedFile{file: file}
	http.ServeContent(w, r, "", time.Time{}, content)
	if content.err != nil {
		h.reportRead(r, key, content.err)
	}
	return nil
}

func (h *Handler) reportRead(r *http.Request, key string, err error) {
	if r.Context().Err() == nil { // a client that leaves is no fault of the store
		h.report(r, slog.LevelError, "cannot read a file", key, err)
	}
}

func setFileHeaders(header http.Header, key string, info Info) {
	// A download loses its type too, so that no page can load it as a script or a style sheet.
	mediaType, disposition := opaqueType, "attachment"
	switch info.Type {
	case "image/gif", "image/jpeg", "image/png", "image/webp":
		mediaType, disposition = info.Type, "inline"
	}
	header.Set("Content-Type", mediaType)
	header.Set("Content-Disposition", contentDisposition(disposition, info.Name))
	header.Add("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox allow-downloads")
	header.Set("ETag", `"`+key+`"`)
	if header.Get("Cache-Control") == "" {
		header.Set("Cache-Control", "private, max-age=31536000, immutable")
	}
}

// A watchedFile remembers the errors that http.ServeContent would drop or show to the client.
type watchedFile struct {
	file io.ReadSeeker
	err  error
}

var errUnreadable = errors.New("the server could not read the file")

func (f *watchedFile) Read(p []byte) (int, error) {
	n, err := f.file.Read(p)
	return n, f.hide(err)
}

func (f *watchedFile) Seek(offset int64, whence int) (int64, error) {
	position, err := f.file.Seek(offset, whence)
	return position, f.hide(err)
}

func (f *watchedFile) hide(err error) error {
	if err == nil || errors.Is(err, io.EOF) {
		return err
	}
	f.err = err
	return errUnreadable
}
