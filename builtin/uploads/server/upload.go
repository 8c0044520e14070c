package server

import (
	"bufio"
	"errors"
	"io"
	"log/slog"
	"mime"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"
)

// sniffSize is how much of a file http.DetectContentType looks at.
const sniffSize = 512

func (h *Handler) upload(w http.ResponseWriter, r *http.Request) *refusal {
	if failure := h.authorize(r); failure != nil {
		return failure
	}
	if r.ContentLength > h.maxSize {
		return tooLarge(h.maxSize)
	}
	if declared, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); declared == "multipart/form-data" {
		return notRaw
	}
	query, err := url.ParseQuery(r.URL.RawQuery)
	if err != nil {
		return badQuery
	}

	body := h.watchBody(w, r)
	buffered := bufio.NewReaderSize(body, sniffSize)
	head, _ := buffered.Peek(sniffSize) // body remembers the error
	if failure := body.refusal(); failure != nil {
		return failure
	}
	key := newKey()
	info := Info{Name: cleanName(query.Get("name")), Type: sniff(head)}
	if err := h.store.Put(r.Context(), key, info, buffered); err != nil {
		return h.explainPut(r, key, body, err)
	}

	location := h.base(r) + key
	w.Header().Set("Location", location)
	writeJSON(w, http.StatusCreated, &receipt{URL: location, Info: info, Size: body.size})
	return nil
}

// explainPut tells the client's faults from the store's, which the host must hear of.
func (h *Handler) explainPut(r *http.Request, key string, body *watchedBody, err error) *refusal {
	failure := body.refusal()
	if ended := r.Context().Err(); failure == nil && ended != nil && errors.Is(err, ended) {
		failure = interrupted
	}
	if failure != nil {
		h.report(r, slog.LevelDebug, "an upload ended early", key, err)
		return failure
	}
	h.report(r, slog.LevelError, "cannot store a file", key, err)
	if isFull(err) {
		return storageFull
	}
	return putFailed
}

func sniff(head []byte) string {
	if len(head) == 0 {
		return opaqueType
	}
	mediaType, _, _ := strings.Cut(http.DetectContentType(head), ";")
	return mediaType
}

// base returns what comes before the key in the URL of a file uploaded by r.
func (h *Handler) base(r *http.Request) string {
	if h.baseURL != "" {
		return h.baseURL
	}
	// Routers shorten r.URL; RequestURI still holds the prefix.
	posted, err := url.ParseRequestURI(r.RequestURI)
	if err != nil {
		posted = r.URL
	}
	// Cleaning also keeps a leading "//" from being read as a host.
	return strings.TrimSuffix(path.Clean("/"+posted.EscapedPath()), "/") + "/"
}

// A watchedBody limits a request's body in size and idle time, and remembers how it ended,
// whatever a store makes of the error.
type watchedBody struct {
	body         io.Reader
	conn         *http.ResponseController
	stallTimeout time.Duration
	size         int64
	err          error
}

func (h *Handler) watchBody(w http.ResponseWriter, r *http.Request) *watchedBody {
	body := r.Body
	if body == nil {
		body = http.NoBody
	}
	return &watchedBody{
		body:         http.MaxBytesReader(w, body, h.maxSize),
		conn:         http.NewResponseController(w),
		stallTimeout: h.stallTimeout,
	}
}

// errCutShort stands in for io.ErrUnexpectedEOF, which code built on io.ReadFull
// (minio-go's, for one) takes for the ordinary end of a file.
var errCutShort = errors.New("the request's body was cut short")

func (b *watchedBody) Read(p []byte) (int, error) {
	if b.err != nil {
		return 0, b.err
	}
	b.setDeadline(time.Now().Add(b.stallTimeout))
	n, err := b.body.Read(p)
	if err == nil || err == io.EOF {
		b.setDeadline(time.Time{}) // time spent in the store is not the client's stall
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutShort
	}
	b.size += int64(n)
	b.err = err
	return n, err
}

func (b *watchedBody) setDeadline(deadline time.Time) {
	if b.stallTimeout > 0 {
		_ = b.conn.SetReadDeadline(deadline) // where unsupported, the server's timeouts apply
	}
}

// refusal is nil unless reading the body has failed.
func (b *watchedBody) refusal() *refusal {
	if b.err == nil || errors.Is(b.err, io.EOF) {
		return nil
	}
	if exceeded, ok := errors.AsType[*http.MaxBytesError](b.err); ok {
		return tooLarge(exceeded.Limit)
	}
	return interrupted
}
