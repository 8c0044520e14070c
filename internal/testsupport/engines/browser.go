//go:build !js

package engines

import (
	_ "embed"
	"errors"

	"os"
	"strings"
	"time"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

//go:embed witness.js
var witness string

// Browser is a window with one page. A method that cannot do its job ends the test.
type Browser struct {
	t       browsertest.T
	desktop desktop
	session session
	// origin is where the viewport is on the screen.
	origin Point
}

// Open starts the engine on a URL, until the test ends.
func (e Engine) Open(t browsertest.T, url string) *Browser {
	t.Helper()
	e.Require(t)
	b := &Browser{t: t}
	t.Cleanup(b.desktop.close)
	err := b.desktop.open()
	if err == nil {
		b.session, err = e.start(&b.desktop)
	}
	if err == nil {
		err = b.session.send(navigate, object{"url": url}, new(any))
	}
	if err != nil {
		t.Fatalf("starting %s: %v\n%s", e.Name, err, b.desktop.lastWords())
	}
	b.Run("(() => {" + witness + "})()")
	b.findViewport()
	return b
}

// ReportTo lends the browser to a subtest until end is called, which fails it if the page has had an error.
func (b *Browser) ReportTo(t browsertest.T) (end func()) {
	owner := b.t
	b.t = t
	return func() {
		defer func() { b.t = owner }()
		if problems := Eval[[]string](b, "witness.problems.splice(0)"); len(problems) > 0 {
			t.Errorf("the page reported:\n%s", strings.Join(problems, "\n"))
		}
	}
}

func (b *Browser) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatalf("%v", err)
	}
}

// Eval returns the value of a JavaScript expression, awaited. Each %s in it stands for an argument as JSON.
func Eval[R any](b *Browser, expression string, args ...any) (result R) {
	b.t.Helper()
	script := "return (" + browsertest.Script(expression, args) + ")"
	if err := b.session.send(execute, object{"script": script, "args": []any{}, "sandbox": nil}, &result); err != nil {
		b.t.Fatalf("%.200s: %v", script, err)
	}
	return result
}

// Run is [Eval] without a result.
func (b *Browser) Run(expression string, args ...any) {
	b.t.Helper()
	Eval[any](b, "Promise.resolve(("+expression+")).then(() => null)", args...)
}

// Wait returns once an expression, as for [Eval], is truthy.
func (b *Browser) Wait(expression string, args ...any) {
	b.t.Helper()
	if expression = browsertest.Script(expression, args); !b.Until(func() bool { return Eval[bool](b, "!!("+expression+")") }) {
		b.t.Fatalf("never true: %s\nthe page saw %v", expression, Eval[any](b, "witness"))
	}
}

// Until asks a condition again and again, and reports whether it came true in time.
func (b *Browser) Until(condition func() bool) bool {
	return until(limit, func() error {
		if condition() {
			return nil
		}
		return errNotYet
	}) == nil
}

var errNotYet = errors.New("not yet")

// limit is how long a condition is waited for. SHALE_PATIENCE shortens it for whoever is mending a failure.
var limit = func() time.Duration {
	if given, err := time.ParseDuration(os.Getenv("SHALE_PATIENCE")); err == nil {
		return given
	}
	return patience / 4
}()

// Screenshot writes the viewport to a PNG file.
func (b *Browser) Screenshot(path string) {
	b.t.Helper()
	var png []byte
	b.check(b.session.send(screenshot, object{"full": false}, &png))
	b.check(os.WriteFile(path, png, 0o644))
}
