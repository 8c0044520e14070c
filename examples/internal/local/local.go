// Package local is what the examples share to build themselves, and to serve on a developer's own machine.
package local

import (
	"context"
	"errors"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/shale-editor/shale/web/build"
)

// Policy is the strict Content Security Policy. Images and players from other sites load only once the user embeds them.
const Policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'; " +
	"img-src 'self' blob: data: https: http:; " +
	"frame-src https://www.youtube.com https://www.youtube-nocookie.com https://player.vimeo.com"

// Compile builds a package under examples. It does so in this file's directory if that is known, so the working
// directory does not matter.
func Compile(ctx context.Context, example string) (build.Program, error) {
	dir := ""
	if _, source, _, ok := runtime.Caller(0); ok && filepath.IsAbs(source) {
		if _, err := os.Stat(source); err == nil {
			dir = filepath.Dir(source)
		}
	}
	return build.Compile(ctx, dir, "github.com/shale-editor/shale/examples/"+example)
}

// Guard sends a policy with each answer. It refuses another site's name that was pointed at loopback, whose pages could
// otherwise use an app that has no sign-in.
func Guard(policy string, next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if isRebound(r) {
			http.Error(w, "Open this app at localhost or by its IP address.", http.StatusForbidden)
			return
		}
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		next.ServeHTTP(w, r)
	})
}

func isRebound(r *http.Request) bool {
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	host := (&url.URL{Host: strings.ToLower(r.Host)}).Hostname()
	return local != nil && local.IP.IsLoopback() && net.ParseIP(host) == nil && host != "localhost" && !strings.HasSuffix(host, ".localhost")
}

// Serve serves until ctx ends.
func Serve(ctx context.Context, listener net.Listener, site http.Handler) error {
	srv := &http.Server{Handler: site, ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(ctx, func() { _ = srv.Close() })()
	if err := srv.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
