package converttest

import (
	"errors"
	"math"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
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

// Fitted imports with a schema, and checks that the result keeps to it and can be saved.
func (read Importer) Fitted(t require.TestingT, src string, s *schema.Schema) (*model.Node, []string) {
	doc, warnings, err := read(src, codec.Options{Schema: s})
	require.NoError(t, err)
	require.Empty(t, s.Validate(doc, schema.Options{}), doc.String())
	requireSaves(t, doc)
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
	require.Empty(t, schema.Standard().Validate(doc, schema.Options{MaxNodes: math.MaxInt, Allow: isUnknownName}), doc.String())
	requireSaves(t, doc)
}

func isUnknownName(p schema.Problem) bool {
	return p.Kind == schema.UnknownType || p.Kind == schema.UnknownMark || p.Kind == schema.UnknownProp
}

func requireSaves(t require.TestingT, doc *model.Node) {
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
			small, large := shape(4_000), shape(40_000)
			var tenSmall, oneLarge cost
			var err error
			for b.Loop() { // ten small runs last as long as one large, so a busy machine slows both alike
				tenSmall.add(func() {
					for range 10 {
						_, _, _ = read(small, codec.Options{})
					}
				})
				oneLarge.add(func() { _, _, err = read(large, codec.Options{}) })
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(10*float64(oneLarge.time)/float64(tenSmall.time), "x-time")
			b.ReportMetric(10*float64(oneLarge.bytes)/float64(tenSmall.bytes), "x-memory")
			if err != nil {
				b.ReportMetric(1, "refused")
			}
		})
	}
}

type cost struct {
	time  time.Duration
	bytes uint64
}

func (c *cost) add(work func()) {
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	start := time.Now()
	work()
	c.time += time.Since(start)
	runtime.ReadMemStats(&after)
	c.bytes += after.TotalAlloc - before.TotalAlloc
}
