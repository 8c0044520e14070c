//go:build !js

// Package browsertest drives pages in headless Chromium with real input, for tests and benchmarks.
//
// The browser is the one named by SHALE_CHROMIUM, or else the first found on PATH. Without one a test is
// skipped, or fails if CI is "true". It reaches only 127.0.0.1. A package that uses it runs its tests
// through [Main], and not in parallel: all pages share one clipboard.
package browsertest

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"sync"
	"time"

	"github.com/chromedp/chromedp"
)

// patience bounds every wait. It is long because it only matters when something is wrong.
const patience = 90 * time.Second

// T is the part of testing.TB that is used here, which a benchmark command can also supply.
type T interface {
	Helper()
	Cleanup(func())
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
	Skipf(format string, args ...any)
}

var browser struct {
	once sync.Once
	ctx  context.Context
	stop func()
	err  error
}

// Main runs a package's tests and then closes the browser. Call it from TestMain.
func Main(m interface{ Run() int }) {
	code := m.Run()
	if browser.stop != nil {
		browser.stop()
	}
	os.Exit(code)
}

func findChromium() (string, error) {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path, nil
		}
	}
	return "", errors.New("no Chromium on PATH: install it, or set SHALE_CHROMIUM to its path")
}

// Require returns the browser's path. With none it skips the test, or fails it in CI.
func Require(t T) string {
	t.Helper()
	if path := os.Getenv("SHALE_CHROMIUM"); path != "" {
		return path
	}
	path, err := findChromium()
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatalf("%v", err)
	} else if err != nil {
		t.Skipf("%v", err)
	}
	return path
}

func sharedBrowser(t T) context.Context {
	t.Helper()
	path := Require(t)
	browser.once.Do(func() {
		options := append(chromedp.DefaultExecAllocatorOptions[:],
			chromedp.ExecPath(path), chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience),
			chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
			chromedp.Flag("disable-smooth-scrolling", true), chromedp.Flag("no-proxy-server", true),
			chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
			chromedp.Flag("no-sandbox", os.Geteuid() == 0), // Chromium does not start as root with it
		)
		allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
		ctx, stop := chromedp.NewContext(allocator)
		browser.ctx, browser.err = ctx, chromedp.Do(ctx)
		browser.stop = func() {
			stop()
			stopAllocator()
		}
	})
	if browser.err != nil {
		t.Fatalf("starting %s: %v", path, browser.err)
	}
	return browser.ctx
}
