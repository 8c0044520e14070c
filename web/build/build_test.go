package build

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAQuickBuildLeavesNoOlderProgramBehind(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "mine"), nil, 0o600))
	require.NoError(t, Program{}.Write(dir, Smallest))
	assert.FileExists(t, filepath.Join(dir, "main.wasm.br"))
	require.NoError(t, Program{}.Write(dir, Quick))
	names, _ := fs.Glob(os.DirFS(dir), "*")
	assert.Equal(t, []string{"main.wasm.gz", "mine", "shale.css", "shale.js"}, names)
}

func TestOnlyOneMainPackageIsCompiled(t *testing.T) {
	for pkg, want := range map[string]string{"../../model": "must be one main package", "./absent": "absent", "-x": "is no package"} {
		_, err := Compile(context.Background(), "", pkg)
		assert.ErrorContains(t, err, want)
	}
}

func ExampleProgram_Assets() {
	var program Program // from Compile
	fmt.Println(fs.Glob(program.Assets(Smallest), "*"))
	// Output: [main.wasm.br main.wasm.gz shale.css shale.js] <nil>
}
