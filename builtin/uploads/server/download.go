package server

import (
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"maps"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/shale-editor/shale/schema"
)

const (
	opaqueType = "application/octet-stream"
	// leadSize is how much is read before the status is sent, and so can still fail with one.
	leadSize = 32 << 10
)

func (h *Handler) download(w http.ResponseWriter, r *http.Request, key string) *refusal {
	if !isKey(key) {
		return notFound
	}
	file, info, err := h.store.Open(r.Context(), key)
	if errors.Is(err, fs.ErrNotExist) {
		return notFound
	}
	if err != nil {
		return h.unreadable(r, key, err)
	}
	defer file.Close()
	size, err := file.Seek(0, io.SeekEnd)
	if err != nil {
		return h.unreadable(r, key, err)
	}

	header := w.Header().Clone()
	setFileHeaders(header, key, info)
	plan := negotiate(r, header, size)
	lead, err := readLead(file, plan.start, plan.length)
	if err != nil {
		return h.unreadable(r, key, err)
	}
	clear(w.Header())
	maps.Copy(w.Header(), header)
	w.WriteHeader(plan.status)
	if body := append(lead, plan.complaint...); len(body) > 0 {
		_, _ = w.Write(body) // fails only when nobody is left to tell
	}

	rest := &watchedFile{file: file}
	if _, err := io.CopyN(w, rest, plan.length-int64(len(lead))); err != nil && rest.err != nil {
		h.unreadable(r, key, rest.err)
		abort(w, r)
	}
	return nil
}

// A plan is the answer to a request for a file, but for the file's bytes.
type plan struct {
	header        http.Header
	status        int
	start, length int64
	complaint     []byte // the body of a 416
}

func (p *plan) Header() http.Header    { return p.header }
func (p *plan) WriteHeader(status int) { p.status = status }

func (p *plan) Write(text []byte) (int, error) {
	p.complaint = append(p.complaint, text...)
	return len(text), nil
}

// negotiate has http.ServeContent weigh ranges and conditions. It is not given the file, since it sends the
// status before it reads, and drops the error of a read.
func negotiate(r *http.Request, header http.Header, size int64) *plan {
	head := r.Clone(r.Context())
	head.Method = http.MethodHead
	if strings.Contains(r.Header.Get("Range"), ",") {
		// Each range may cost a remote store a request; HTTP allows sending the whole file.
		head.Header.Del("Range")
	}
	p, standIn := &plan{header: header}, io.NewSectionReader(nil, 0, size)
	http.ServeContent(p, head, "", time.Time{}, standIn)
	switch {
	case r.Method == http.MethodHead:
	case p.status == http.StatusOK:
		p.length = size
	case p.status == http.StatusPartialContent:
		p.start, _ = standIn.Seek(0, io.SeekCurrent)
		p.length, _ = strconv.ParseInt(header.Get("Content-Length"), 10, 64)
	}
	return p
}

// readLead reads the first of the length bytes that are wanted from start.
func readLead(file io.ReadSeeker, start, length int64) ([]byte, error) {
	if length == 0 {
		return nil, nil
	}
	if _, err := file.Seek(start, io.SeekStart); err != nil {
		return nil, err
	}
	if remote, ok := file.(interface{ WillRead(n int64) }); ok {
		remote.WillRead(length)
	}
	lead := make([]byte, min(length, leadSize))
	_, err := io.ReadFull(file, lead)
	return lead, err
}

// abort breaks off an answer. Were it just short, middleware that compresses would end it as if it were whole.
func abort(w http.ResponseWriter, r *http.Request) {
	if r.Context().Value(http.ServerContextKey) != nil { // only a server recovers from this panic
		_ = http.NewResponseController(w).Flush()
		panic(http.ErrAbortHandler)
	}
}

func (h *Handler) unreadable(r *http.Request, key string, err error) *refusal {
	if r.Context().Err() == nil { // a client that leaves is no fault of the store
		h.report(r, slog.LevelError, "cannot read a file", key, err)
	}
	return openFailed
}

func setFileHeaders(header http.Header, key string, info Info) {
	// A download loses its type too, so that no page can load it as a script or a style sheet.
	mediaType, disposition := opaqueType, "attachment"
	switch info.Type {
	case "image/gif", "image/jpeg", "image/png", "image/webp":
		mediaType, disposition = info.Type, "inline"
	}
	header.Set("Content-Type", mediaType)
	header.Set("Content-Disposition", contentDisposition(disposition, schema.VisibleName(info.Name)))
	header.Add("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; sandbox allow-downloads")
	header.Set("ETag", `"`+key+`"`)
	if header.Get("Cache-Control") == "" {
		header.Set("Cache-Control", "private, max-age=31536000, immutable")
	}
}

// A watchedFile tells a failure to read from one to write.
type watchedFile struct {
	file io.Reader
	err  error
}

func (f *watchedFile) Read(p []byte) (n int, err error) {
	n, f.err = f.file.Read(p)
	return n, f.err
}
