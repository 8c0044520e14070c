// Package build compiles a Go program for the browser, and writes the files that package web serves.
// The command "shale build" calls it. It needs the go command.
package build

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/shale-editor/shale/web/build/internal/repack"
)

// Program is a main package as WebAssembly.
type Program struct {
	Wasm []byte
	// Runtime is wasm_exec.js, which must come from the Go that built the WebAssembly.
	Runtime []byte
}

// Compile builds a main package, such as "./editor", to be as small a download as it can be.
// The go command runs in dir, or with "" in the working directory.
func Compile(ctx context.Context, dir, pkg string) (Program, error) {
	if strings.HasPrefix(pkg, "-") {
		return Program{}, fmt.Errorf("building the WebAssembly: %q is no package", pkg)
	}
	about, err := goCommand(ctx, dir, "list", "-f", "{{.Name}}", pkg)
	if err != nil {
		return Program{}, err
	} else if about != "main" {
		return Program{}, fmt.Errorf("building the WebAssembly: %s must be one main package, whose main calls field.Run or dom.Mount", pkg)
	}
	scratch, err := os.MkdirTemp("", "shale-build")
	if err != nil {
		return Program{}, err
	}
	defer os.RemoveAll(scratch)
	file := filepath.Join(scratch, "main.wasm")
	// Without inlining (-l) the download is a seventh smaller.
	if _, err := goCommand(ctx, dir, "build", "-trimpath", "-buildvcs=false", "-gcflags=all=-l", "-ldflags=-s -w", "-o", file, pkg); err != nil {
		return Program{}, err
	}
	root, err := goCommand(ctx, dir, "env", "GOROOT")
	if err != nil {
		return Program{}, err
	}
	wasm, wasmErr := os.ReadFile(file)
	runtime, runtimeErr := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	return Program{repack.Module(wasm), runtime}, errors.Join(wasmErr, runtimeErr)
}

func goCommand(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	var complaints strings.Builder
	cmd.Dir = dir
	cmd.Env, cmd.Stderr = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0"), &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("building the WebAssembly: go %s: %w\n%s", args[0], err, strings.TrimSpace(complaints.String()))
	}
	return strings.TrimSpace(string(out)), nil
}
