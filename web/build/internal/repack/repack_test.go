package repack

import (
	"bytes"
	"compress/gzip"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func output(t *testing.T, name string, args ...string) string {
	t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Env = append(cmd.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return strings.TrimSpace(string(out))
}

func gzipped(t *testing.T, content []byte) int {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := w.Write(content)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return out.Len()
}

func TestAProgramDoesTheSameAndIsSmaller(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("Node.js is needed to run WebAssembly")
	}
	before, after := filepath.Join(t.TempDir(), "before.wasm"), filepath.Join(t.TempDir(), "after.wasm")
	output(t, "go", "build", "-trimpath", "-buildvcs=false", "-gcflags=all=-l", "-ldflags=-s -w", "-o", before, "./testdata/program")
	original, err := os.ReadFile(before)
	require.NoError(t, err)
	repacked := Module(original)
	require.NoError(t, os.WriteFile(after, repacked, 0o600))

	runtime := filepath.Join(output(t, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec.js")
	want := output(t, "node", "testdata/run.js", runtime, before)
	require.Contains(t, want, "meant runtime.Callers:")
	assert.Equal(t, want, output(t, "node", "testdata/run.js", runtime, after))
	assert.Less(t, gzipped(t, repacked), gzipped(t, original)*75/100)
	assert.True(t, bytes.Equal(repacked, Module(repacked)), "a module that has a start function is left alone")
}

const header = "\x00asm\x01\x00\x00\x00"

func TestSegmentsAreJoinedAndOtherSectionsKept(t *testing.T) {
	const before, after = header + "\x01\x02xy", "\x00\x01z"
	module := before + "\x0b\x0e\x02" + "\x00\x41\x05\x0b\x01c" + "\x00\x41\x01\x0b\x02ab" + after
	assert.Equal(t, before+"\x0b\x0c\x01"+"\x00\x41\x00\x0b\x06\x00ab\x00\x00c"+after, string(Module([]byte(module))))

	passive := before + "\x0b\x04\x01\x01\x01c"
	for _, odd := range []string{"", before, module[:len(before)+9], passive} {
		assert.Equal(t, odd, string(Module([]byte(odd))))
	}
}

// jumping is a function whose first block jumps over the second, and then runs the code given.
func jumping(then ...byte) []byte {
	return slices.Concat([]byte{
		1, 1, typeI32, opGlobalGet, 0, opLocalSet, stackLocal, opLoop, noResult, opBlock, noResult, opBlock, noResult,
		opLocalGet, placeLocal, opBrTable, 1, 0, 1, opEnd,
		opI32Const, 1, opLocalSet, placeLocal, opBr, 1, opEnd,
	}, then, []byte{opReturn, opEnd, opUnreachable, opEnd})
}

func moduleOf(body []byte) []byte {
	return appendSized([]byte(header+"\x01\x06\x01\x60\x01\x7f\x01\x7f"+"\x03\x02\x01\x00"+"\x0a"), appendSized([]byte{1}, body))
}

func TestAFunctionIsRewrittenOnlyIfThatIsKnownToBeRight(t *testing.T) {
	assert.Equal(t, moduleOf([]byte{
		2, 2, typeI32, 1, typeI64, opGlobalGet, 0, opLocalSet, stackLocal, opBlock, noResult, opBlock, noResult,
		opLocalGet, placeLocal, opBrTable, 1, 0, 1, opEnd,
		opBr, 0, opEnd, opI32Const, 0, opReturn, opUnreachable, opEnd,
	}), Module(moduleOf(jumping(opI32Const, 0))))

	const simd = 0xfd
	for name, then := range map[string][]byte{
		"it reads the place":               {opLocalGet, placeLocal},
		"it loops with the place as it is": {opBr, 0},
		"it has an unknown instruction":    {simd, 0},
	} {
		code := jumping(then...)[3:] // after the locals
		assert.True(t, bytes.HasSuffix(Module(moduleOf(jumping(then...))), code), name)
	}
}

func TestDamagedModulesCauseNoPanic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		damaged := moduleOf(jumping(opI32Const, 0))
		damaged[random.IntN(len(damaged))] = byte(random.IntN(128))
		assert.NotPanics(t, func() { Module(damaged) }, "%x", damaged)
	}
}

func TestSignedNumbersComeBack(t *testing.T) {
	for _, n := range []int64{0, 63, 64, -64, -65, 1 << 31, math.MaxInt64, math.MinInt64} {
		r := reader{rest: appendSigned(nil, n)}
		assert.Equal(t, n, r.signed())
		assert.Empty(t, r.rest)
	}
}
