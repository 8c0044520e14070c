//go:build !js

package browsertest

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/chromedp/chromedp"
)

// Options configure [Open].
type Options struct {
	// Width and Height are the viewport's. Default: 1000 by 700.
	Width, Height int
	// Mac makes the page, and "Mod" in hotkeys, take the platform for a Mac.
	Mac bool
	// Dark prefers the dark colour scheme.
	Dark bool
	// Script runs before the page's own.
	Script string
}

// Page is a tab. When its test ends, any console error, uncaught exception or CSP violation fails the test.
// A method that cannot do its job ends the test.
type Page struct {
	t   T
	ctx context.Context
	mac bool

	mu       sync.Mutex
	problems []string
	flushed  chan struct{}
}

type object = map[string]any

const (
	flushMark = "browsertest: flush"
	// Chromium logs most violations by itself, but not all.
	reportViolations = `addEventListener("securitypolicyviolation", e => console.error("CSP violation:", e.violatedDirective, e.blockedURI, e.sample));`
)

// Open loads a URL in a new tab, which is closed when the test ends.
func Open(t T, url string, opts Options) *Page {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(sharedBrowser(t))
	t.Cleanup(closeTab)
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("opening a tab: %v", err)
	}
	p := &Page{t: t, ctx: ctx, mac: opts.Mac, flushed: make(chan struct{}, 1)}
	messages := chromedp.Console(ctx)
	go func() {
		for message, err := range messages {
			if err != nil {
				return
			}
			p.record(message)
		}
	}()
	platform, scheme := "Linux x86_64", "light"
	if opts.Mac {
		platform = "MacIntel"
	}
	if opts.Dark {
		scheme = "dark"
	}
	p.Call("Emulation.setUserAgentOverride", object{"userAgent": Eval[string](p, "navigator.userAgent"), "platform": platform}, nil)
	p.Call("Emulation.setEmulatedMedia", object{"features": []object{{"name": "prefers-color-scheme", "value": scheme}}}, nil)
	p.Call("Emulation.setFocusEmulationEnabled", object{"enabled": true}, nil)
	p.Call("Page.addScriptToEvaluateOnNewDocument", object{"source": reportViolations + opts.Script}, nil)
	if opts.Width == 0 {
		opts.Width, opts.Height = 1000, 700
	}
	p.Resize(opts.Width, opts.Height)
	p.Navigate(url)
	t.Cleanup(p.ReportTo(t))
	return p
}

// ReportTo lends the page to a subtest until end is called, which fails it on any of [Page.Problems].
func (p *Page) ReportTo(t T) (end func()) {
	owner := p.t
	p.t = t
	return func() {
		defer func() { p.t = owner }()
		if problems := p.Problems(); len(problems) > 0 {
			t.Errorf("the page reported:\n%s", strings.Join(problems, "\n"))
		}
	}
}

func (p *Page) record(message chromedp.ConsoleMessage) {
	p.mu.Lock()
	defer p.mu.Unlock()
	// Go writes its panics and its log to console.log.
	crashed := strings.HasPrefix(message.Text, "panic: ") || strings.HasPrefix(message.Text, "fatal error: ") || strings.Contains(message.Text, " ERROR ")
	switch {
	case message.Text == flushMark:
		p.flushed <- struct{}{}
	case message.IsException() || message.Type == "error" || crashed:
		p.problems = append(p.problems, strings.TrimSpace(message.Text+" "+message.URL))
	}
}

// Problems returns the console errors, exceptions and CSP violations so far, and forgets them.
// A test that expects one takes it with this.
func (p *Page) Problems() []string {
	p.t.Helper()
	p.Run(`new Promise(done => setTimeout(() => done(console.debug(%s))))`, flushMark)
	select {
	case <-p.flushed:
	case <-time.After(patience):
		p.t.Fatalf("the console does not answer")
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	problems := p.problems
	p.problems = nil
	return problems
}

// Call sends a command of the DevTools protocol, and decodes its answer into result unless that is nil.
func (p *Page) Call(method string, params map[string]any, result any) {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	if err := chromedp.FromContext(p.ctx).Target.Call(ctx, method, params, result); err != nil {
		p.t.Fatalf("%s: %v", method, err)
	}
}

func act[R any](p *Page, what string, action chromedp.Action[R]) R {
	p.t.Helper()
	ctx, cancel := context.WithTimeout(p.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	if err != nil {
		p.mu.Lock()
		problems := slices.Clone(p.problems)
		p.mu.Unlock()
		p.t.Fatalf("%s: %v\n%s", what, err, strings.Join(problems, "\n"))
	}
	return result
}

// Navigate loads a URL, and waits for its load event.
func (p *Page) Navigate(url string) {
	p.t.Helper()
	act(p, url, chromedp.Navigate(url))
}

// Resize sets the viewport's size.
func (p *Page) Resize(width, height int) {
	p.t.Helper()
	p.Call("Emulation.setDeviceMetricsOverride", object{"width": width, "height": height, "deviceScaleFactor": 1, "mobile": false}, nil)
}

// Script fills each %s in format with an argument as JSON. With no arguments, format is taken as it is.
func Script(format string, args []any) string {
	if len(args) == 0 {
		return format
	}
	encoded := make([]any, len(args))
	for i, arg := range args {
		text, err := json.Marshal(arg)
		if err != nil {
			panic(err)
		}
		encoded[i] = text
	}
	return fmt.Sprintf(format, encoded...)
}

// Eval returns the value of a JavaScript expression, awaited. Each %s in it stands for an argument as JSON.
func Eval[R any](p *Page, expression string, args ...any) R {
	p.t.Helper()
	expression = Script(expression, args)
	return act(p, expression[:min(len(expression), 300)], chromedp.Evaluate[R](expression, chromedp.EvalAwaitPromise))
}

// Run is [Eval] without a result.
func (p *Page) Run(expression string, args ...any) {
	p.t.Helper()
	Eval[chromedp.Void](p, expression, args...)
}

// Wait returns once an expression, as for [Eval], is truthy.
func (p *Page) Wait(expression string, args ...any) {
	p.t.Helper()
	expression = Script(expression, args)
	if !p.Until(func() bool { return Eval[bool](p, "(async () => !!(await ("+expression+")))()") }) {
		p.t.Fatalf("never true: %s", expression)
	}
}

// Until asks a condition again and again, and reports whether it came true in time.
func (p *Page) Until(condition func() bool) bool {
	for deadline := time.Now().Add(patience / 3); !condition(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

// Frame returns after the next frame, and the tasks queued before it.
func (p *Page) Frame() {
	p.t.Helper()
	p.Run(`new Promise(done => requestAnimationFrame(() => setTimeout(done)))`)
}

// Screenshot writes the viewport to a PNG file.
func (p *Page) Screenshot(path string) {
	p.t.Helper()
	if err := os.WriteFile(path, act(p, "screenshot", chromedp.CaptureScreenshot()), 0o644); err != nil {
		p.t.Fatalf("%v", err)
	}
}
