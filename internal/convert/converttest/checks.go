package converttest

import (
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/require"
)

// Importer is the Import of any format.
type Importer func(src string, opts codec.Options) (*model.Node, []codec.Warning, error)

// Must imports what must be accepted, and checks that the result is normalized and can be saved.
func (read Importer) Must(t require.TestingT, src string, rules ...codec.Rule) (*model.Node, []string) {
	doc, warnings, err := read(src, codec.Options{Rules: rules})
	require.NoError(t, err)
	requireSound(t, doc)
	return doc, Lines(warnings)
}

// Any imports what may be refused, though only for a cause that callers can tell. It returns nil then.
func (read Importer) Any(t require.TestingT, src string) *model.Node {
	doc, _, err := read(src, codec.Options{})
	if err != nil {
		require.True(t, errors.Is(err, model.ErrInvalid) || errors.Is(err, model.ErrLimit), "error with no cause: %v", err)
		require.NotContains(t, err.Error(), "parser failed")
		return nil
	}
	requireSound(t, doc)
	return doc
}

func requireSound(t require.TestingT, doc *model.Node) {
	require.Empty(t, convert.Check(doc), doc.String())
	loaded, err := model.Parse([]byte(doc.String()))
	require.NoError(t, err)
	require.True(t, loaded.Equal(doc), doc.String())
}

// Lines returns warnings as they are printed.
func Lines(warnings []codec.Warning) (lines []string) {
	for _, w := range warnings {
		lines = append(lines, w.String())
	}
	return lines
}

// Shape makes an input with n of something.
type Shape func(n int) string

// Repeat is the shape of a part that repeats between a start and an end.
func Repeat(start, part, end string) Shape {
	return func(n int) string { return start + strings.Repeat(part, n) + end }
}

// Scaling reports, for each shape, how many times the time and memory ten times the input takes, and whether it is refused.
func (read Importer) Scaling(b *testing.B, shapes map[string]Shape) {
	for name, shape := range shapes {
		b.Run(name, func(b *testing.B) {
			inputs := [2]string{shape(4_000), shape(40_000)}
			var took [2]time.Duration
			var allocated [2]uint64
			var err error
			for b.Loop() {
				for i, src := range inputs {
					var before, after runtime.MemStats
					runtime.GC()
					runtime.ReadMemStats(&before)
					start := time.Now()
					_, _, err = read(src, codec.Options{})
					if elapsed := time.Since(start); took[i] == 0 || elapsed < took[i] {
						took[i] = elapsed
					}
					runtime.ReadMemStats(&after)
					allocated[i] = after.TotalAlloc - before.TotalAlloc
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(took[1])/float64(took[0]), "x-time")
			b.ReportMetric(float64(allocated[1])/float64(allocated[0]), "x-memory")
			b.ReportMetric(float64(took[1].Milliseconds()), "ms")
			if err != nil {
				b.ReportMetric(1, "refused")
			}
		})
	}
}
