package repository

import (
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	root   = "../.."
	module = "github.com/shale-editor/shale/"
)

// rooms is the order of docs/architecture.md. A package imports only from its own room and those before it.
var rooms = []string{"model", "view", "schema", "editor", "ext", "reset", "pipeline", "ext/exttest", "codec", "builtin", "ui", "dom", "web", "cmd", "examples"}

func room(pkg string) int {
	found := -1
	for i, name := range rooms {
		if pkg == name || strings.HasPrefix(pkg, name+"/") {
			found = i
		}
	}
	return found
}

// list maps each package to a field of go list, as built for a target.
func list(t *testing.T, target, field string) map[string][]string {
	goos, goarch, _ := strings.Cut(target, "/")
	cmd := exec.Command("go", "list", "-e", "-f", `{{.ImportPath}} {{join .`+field+` " "}}`, "./...")
	cmd.Dir, cmd.Env = root, append(os.Environ(), "GOOS="+goos, "GOARCH="+goarch)
	out, err := cmd.Output()
	require.NoError(t, err)
	packages := map[string][]string{}
	for line := range strings.Lines(strings.ReplaceAll(string(out), module, "")) {
		names := strings.Fields(line)
		packages[names[0]] = names[1:]
	}
	require.Contains(t, packages, "pipeline")
	return packages
}

var targets = []string{"linux/amd64", "js/wasm"}

func TestImportsPointOneWay(t *testing.T) {
	for _, target := range targets {
		for pkg, deps := range list(t, target, "Deps") {
			if room(pkg) < 0 {
				assert.Regexp(t, `^(internal|bench|conformance|suites)/`, pkg, "a new top-level package needs a room")
				continue
			}
			for _, dep := range deps {
				assert.LessOrEqual(t, room(dep), room(pkg), "%s imports %s", pkg, dep)
			}
		}
	}
}

// A builtin may have internal packages of its own, but shares none: not with the core, and not with another builtin.
func TestBuiltinsUseOnlyThePublicAPI(t *testing.T) {
	for _, target := range targets {
		for pkg, imports := range list(t, target, "Imports") {
			parts := strings.Split(pkg, "/")
			if parts[0] != "builtin" && pkg != "codec/paste" {
				continue
			}
			assert.NotEqual(t, "internal", parts[1], "%s is shared between builtins", pkg)
			own := parts[0] + "/" + parts[1] + "/"
			for _, dep := range imports {
				isInternal := slices.Contains(strings.Split(dep, "/"), "internal")
				assert.False(t, isInternal && !strings.HasPrefix(dep, own), "%s imports %s", pkg, dep)
			}
		}
	}
}

func TestOnlyTheNotesExampleImportsSQLite(t *testing.T) {
	for pkg, deps := range list(t, "linux/amd64", "Deps") {
		assert.Equal(t, pkg == "examples/notes", slices.Contains(deps, "modernc.org/sqlite"), pkg)
	}
}

func TestOnlyTheBrowserPackagesImportJS(t *testing.T) {
	for pkg, imports := range list(t, "js/wasm", "Imports") {
		if slices.Contains(imports, "syscall/js") {
			assert.Regexp(t, `^(dom|builtin/uploads|examples|bench|internal/testsupport/probe)(/|$)`, pkg)
		}
	}
}

func TestTheCoreStaysLight(t *testing.T) {
	for _, target := range targets {
		deps := list(t, target, "Deps")
		for _, pkg := range []string{"schema", "pipeline", "builtin/history", "builtin/mentions", "builtin/highlights", "builtin/embeds", "builtin/ranges", "builtin/suggest", "builtin/slash", "builtin/tables", "ui"} {
			for _, dep := range deps[pkg] {
				assert.NotRegexp(t, `^dom|^net/http$|^encoding/json$|chromedp|minio|goldmark|x/net`, dep, "%s, for %s", pkg, target)
			}
		}
	}
}
