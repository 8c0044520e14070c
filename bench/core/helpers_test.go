package core

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// report is a document of n paragraphs, loaded from JSON as a real one would be.
func report(tb testing.TB, n int) *model.Node {
	blocks := make([]*model.Node, n)
	for i := range blocks {
		blocks[i] = model.Element("paragraph",
			model.Text(fmt.Sprintf("Paragraph %d of a long report, with ", i)), model.Text("bold", model.Prop("bold", true)), model.Text(" words in it."))
	}
	doc, err := model.Parse([]byte(model.Document(blocks...).String()))
	require.NoError(tb, err)
	return doc
}

// open returns a pipeline with history and more, its caret in the middle block.
func open(tb testing.TB, doc *model.Node, more ...ext.Extension) *pipeline.Pipeline {
	p, err := pipeline.New(pipeline.Options{Value: doc}, append(more, history.New(history.Options{}))...)
	require.NoError(tb, err)
	require.NoError(tb, p.Editor().Select(model.Point{Path: model.Path{doc.ChildCount() / 2, 0}, Offset: 9}))
	return p
}

const keys = 2000

// typing presses 2,000 keys, each 50th of them Enter.
func typing(ed *editor.Editor) func() error {
	return func() (err error) {
		for i := 0; i < keys && err == nil; i++ {
			if i%50 == 49 {
				err = ed.InsertBreak()
			} else {
				err = ed.InsertText("x")
			}
		}
		return err
	}
}

// A workload sets up, untimed, and returns the work to time.
type workload func() func() error

// race runs the workloads in turn, again and again, and returns the median nanoseconds of each.
func race(b *testing.B, workloads ...workload) []float64 {
	samples := make([][]time.Duration, len(workloads))
	for b.Loop() {
		for i, setUp := range workloads {
			work := setUp()
			runtime.GC()
			start := time.Now()
			err := work()
			samples[i] = append(samples[i], time.Since(start))
			require.NoError(b, err)
		}
	}
	medians := make([]float64, len(workloads))
	for i, times := range samples {
		slices.Sort(times)
		medians[i] = float64(times[len(times)/2])
	}
	b.ReportMetric(0, "ns/op")
	return medians
}
