package main

import (
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

// program is the browser's half of the playground.
type program struct {
	wasm, gzipped []byte
	// runtime is wasm_exec.js, which must come from the Go that built the WebAssembly.
	runtime []byte
}

func build(ctx context.Context) (program, error) {
	dir, err := os.MkdirTemp("", "shale-playground")
	if err != nil {
		return program{}, err
	}
	defer os.RemoveAll(dir)
	file := filepath.Join(dir, "main.wasm")
	// Without inlining (-l) the download is a seventh smaller.
	_, err = goCommand(ctx, "build", "-trimpath", "-buildvcs=false", "-gcflags=all=-l", "-ldflags=-s -w", "-o", file,
		"github.com/shale-editor/shale/examples/playground/wasm")
	if err != nil {
		return program{}, err
	}
	root, err := goCommand(ctx, "env", "GOROOT")
	if err != nil {
		return program{}, err
	}
	var p program
	if p.runtime, err = os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js")); err != nil {
		return program{}, err
	}
	if p.wasm, err = os.ReadFile(file); err != nil {
		return program{}, err
	}
	p.wasm = joinSegments(p.wasm)
	p.gzipped, err = compress(p.wasm)
	return p, err
}

// goCommand runs go for the browser, in this file's directory if that is known, so the working directory does not matter.
func goCommand(ctx context.Context, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	if _, source, _, ok := runtime.Caller(0); ok && filepath.IsAbs(source) {
		if _, err := os.Stat(source); err == nil {
			cmd.Dir = filepath.Dir(source)
		}
	}
	var complaints strings.Builder
	cmd.Env, cmd.Stderr = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm"), &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("building the WebAssembly: go %s: %w\n%s", args[0], err, complaints.String())
	}
	return strings.TrimSpace(string(out)), nil
}

func compress(data []byte) ([]byte, error) {
	var out bytes.Buffer
	w, err := gzip.NewWriterLevel(&out, gzip.BestCompression)
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	err = w.Close()
	return out.Bytes(), err
}
