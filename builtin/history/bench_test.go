package history_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/ext/exttest"
)

// BenchmarkUnsavedEdit adds and removes a letter before all the steps. Compare the depths.
func BenchmarkUnsavedEdit(b *testing.B) {
	add, remove := in(history.WithoutSaving, inserts("t", at(0, 0, 0))), in(history.WithoutSaving, deletes(at(0, 0, 0)))
	for _, depth := range []int{1, 100, 10_000} {
		b.Run(fmt.Sprint("depth=", depth), func(b *testing.B) {
			h := exttest.New(b, `<p>a|</p>`, history.New(history.Options{Depth: depth}))
			for range depth {
				h.Type("b").Press("Backspace")
			}
			for b.Loop() {
				require.NoError(b, add(h.Editor))
				require.NoError(b, remove(h.Editor))
			}
		})
	}
}
