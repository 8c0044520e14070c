//go:build !js

// Package engines drives Chromium, Firefox and WebKitGTK, each in a window on an X server of its own. Keys, the pointer
// and the clipboard come through that server, and so through all that a user's input passes, the input method included.
//
// It needs Linux and the programs that docs/contributing.md lists. Without them a test is skipped, or fails if CI is
// "true". A package that uses it runs its tests through [Main].
package engines

import (
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

// patience bounds every wait. It is long because it only matters when something is wrong.
const patience = 2 * time.Minute

// Engine is a browser that can be started.
type Engine struct {
	Name     string
	programs []string
	start    func(*desktop) (session, error)
}

// session is a browser's remote control.
type session interface {
	// send takes a command's name in Marionette and its path in WebDriver, and decodes the value that it returns.
	send(c command, params object, result any) error
}

type (
	object  = map[string]any
	command struct{ name, method, path string }
)

var (
	navigate   = command{"WebDriver:Navigate", "POST", "/url"}
	execute    = command{"WebDriver:ExecuteScript", "POST", "/execute/sync"}
	screenshot = command{"WebDriver:TakeScreenshot", "GET", "/screenshot"}
)

// All lists the engines.
func All() []Engine {
	return []Engine{
		{"chromium", []string{"chromium", "chromedriver"}, startChromium},
		{"firefox", []string{"firefox-esr"}, startFirefox},
		{"webkit", []string{"WebKitWebDriver"}, startWebKit},
	}
}

var desktopPrograms = []string{"Xvfb", "openbox", "setxkbmap", "xdotool", "xclip", "dbus-daemon", "ibus-daemon"}

const hangulEngine = "/usr/share/ibus/component/hangul.xml"

// notIsolated is why the tests have no network of their own, if they have none.
var notIsolated error

// Main runs a package's tests in a network namespace that has only loopback, since browsers call their makers
// whatever they are told. Call it from TestMain.
func Main(m interface{ Run() int }) {
	notIsolated = isolate()
	os.Exit(m.Run())
}

// Require skips a test that cannot start the engine, or fails it in CI.
func (e Engine) Require(t browsertest.T) {
	t.Helper()
	giveUp := t.Skipf
	if os.Getenv("CI") == "true" {
		giveUp = t.Fatalf
	}
	var missing []string
	for _, program := range append(e.programs, desktopPrograms...) {
		if _, err := exec.LookPath(program); err != nil {
			missing = append(missing, program)
		}
	}
	if _, err := os.Stat(hangulEngine); err != nil {
		missing = append(missing, "ibus-hangul")
	}
	if missing != nil {
		giveUp("%s needs %s; docs/contributing.md lists the packages", e.Name, strings.Join(missing, ", "))
	}
	if notIsolated != nil {
		giveUp("browsers run only in a network namespace of their own: %v", notIsolated)
	}
}

// until asks again and again, and returns the last error if the time runs out.
func until(limit time.Duration, try func() error) error {
	for deadline := time.Now().Add(limit); ; time.Sleep(15 * time.Millisecond) {
		if err := try(); err == nil || time.Now().After(deadline) {
			return err
		}
	}
}
