package main

import (
	"bytes"
	"compress/gzip"
	"context"

	"github.com/shale-editor/shale/examples/internal/local"
)

// program is the browser's half of the playground.
type program struct {
	wasm, gzipped []byte
	// runtime is wasm_exec.js, which must come from the Go that built the WebAssembly.
	runtime []byte
}

func build(ctx context.Context) (program, error) {
	compiled, err := local.Compile(ctx, "playground/wasm")
	if err != nil {
		return program{}, err
	}
	gzipped, err := compress(compiled.Wasm)
	return program{compiled.Wasm, gzipped, compiled.Runtime}, err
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
