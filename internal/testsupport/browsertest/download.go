//go:build !js

package browsertest

import (
	"io/fs"
	"runtime/debug"
	"slices"

	"github.com/shale-editor/shale/web/build"
)

// Download returns the size of a program's WebAssembly as "shale build" writes it, with brotli.
// Under the race detector, where compressing would take minutes, it skips the test.
func Download(t T, wasm []byte) int {
	t.Helper()
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skipf("the size is checked without the race detector")
	}
	packed, err := fs.ReadFile(build.Program{Wasm: wasm}.Assets(build.Smallest), "main.wasm.br")
	if err != nil {
		t.Fatalf("%v", err)
	}
	return len(packed)
}
