// Package server receives, stores and serves the files that the uploads extension sends.
//
// Build a [Handler] with a secret, mount it under any prefix, and give each signed-in
// user a short-lived token from [Handler.Token]:
//
//	files, err := server.New(server.Options{Secret: secret})
//	if err != nil {
//		log.Fatal(err)
//	}
//	http.Handle("/files/", files)
//
// Bodies are streamed to a [Store], by default a local directory. The wire protocol is
// described in docs/upload-server.md. Code built for the browser must not import this package.
package server

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"time"
)

const (
	defaultDir          = "shale-uploads"
	defaultMaxSize      = 100 << 20
	defaultStallTimeout = time.Minute
)

// Options configures a [Handler]. Only Secret is required.
type Options struct {
	// Secret signs the tokens: at least 32 random bytes, the same on every machine.
	// It has no default, so a handler is never open to all.
	Secret []byte

	// Store keeps the files. The default is a [DirStore] on "shale-uploads" in the
	// working directory.
	Store Store

	// MaxSize is the size of the largest file accepted, in bytes. The default is 100 MiB.
	MaxSize int64

	// BaseURL is where browsers reach the handler, as an http(s) URL or a path from the
	// root. A file's URL is BaseURL, a slash and the file's key. The default is the path
	// that the upload was posted to.
	BaseURL string

	// StallTimeout ends an upload that sends nothing for this long. For uploads it takes
	// the place of the http.Server's ReadTimeout, which would also cut off large files
	// that are making progress; a negative value leaves that in force instead.
	// The default is one minute.
	StallTimeout time.Duration

	// Logger hears the causes of storage failures, which clients are never told.
	// The default is [slog.Default].
	Logger *slog.Logger
}

// Handler stores the body of a POST that carries a valid token, and serves stored files
// to whoever knows their URL. It works under any prefix, with or without
// [http.StripPrefix], and is safe for concurrent use. Make one with [New].
type Handler struct {
	secret       []byte
	store        Store
	maxSize      int64
	baseURL      string // empty, or ends in a slash
	stallTimeout time.Duration
	logger       *slog.Logger
}

// New returns a handler, or an error that names the option at fault.
func New(opts Options) (*Handler, error) {
	if err := checkSecret(opts.Secret); err != nil {
		return nil, err
	}
	if opts.MaxSize < 0 {
		return nil, fmt.Errorf("upload server: MaxSize is %d; give a size in bytes, or 0 for the default", opts.MaxSize)
	}
	baseURL, err := parseBaseURL(opts.BaseURL)
	if err != nil {
		return nil, err
	}
	store, err := storeOrDefault(opts.Store)
	if err != nil {
		return nil, err
	}
	return &Handler{
		secret:       bytes.Clone(opts.Secret),
		store:        store,
		maxSize:      cmp.Or(opts.MaxSize, defaultMaxSize),
		baseURL:      baseURL,
		stallTimeout: cmp.Or(opts.StallTimeout, defaultStallTimeout),
		logger:       opts.Logger,
	}, nil
}

// ServeHTTP answers POST with an upload, and GET and HEAD with a stored file.
func (h *Handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if h.secret == nil {
		refuse(w, r, notBuilt)
		return
	}
	// Only the last segment has a meaning, which is why the prefix need not be known.
	key := r.URL.Path[strings.LastIndexByte(r.URL.Path, '/')+1:]
	var failure *refusal
	switch r.Method {
	case http.MethodPost:
		failure = h.upload(w, r)
	case http.MethodGet, http.MethodHead:
		failure = h.download(w, r, key)
	default:
		w.Header().Set("Allow", "GET, HEAD, POST")
		failure = methodNotAllowed
	}
	if failure != nil {
		refuse(w, r, failure)
	}
}

// report tells the host what the store said.
func (h *Handler) report(r *http.Request, level slog.Level, message, key string, err error) {
	cmp.Or(h.logger, slog.Default()).Log(r.Context(), level, "upload server: "+message, "key", key, "error", err)
}

func storeOrDefault(store Store) (Store, error) {
	switch {
	case store.Put == nil && store.Open == nil:
		return DirStore(defaultDir)
	case store.Put == nil || store.Open == nil:
		return Store{}, errors.New("upload server: Store needs both Put and Open")
	}
	return store, nil
}

func parseBaseURL(raw string) (string, error) {
	if raw == "" {
		return "", nil
	}
	if u, err := url.Parse(raw); err == nil && u.User == nil && !strings.ContainsAny(raw, "?#") {
		absolute := (u.Scheme == "http" || u.Scheme == "https") && u.Host != ""
		rooted := strings.HasPrefix(raw, "/") && !strings.HasPrefix(raw, "//")
		if absolute || rooted {
			return strings.TrimRight(u.String(), "/") + "/", nil
		}
	}
	return "", errors.New(`upload server: BaseURL must look like "https://example.com/files" or "/files", with no user, query or fragment`)
}
