package markdown_test

import (
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/stretchr/testify/require"
)

// BenchmarkPeakMemory reports the largest heap during an import, and the document's share, as multiples of the input.
func BenchmarkPeakMemory(b *testing.B) {
	src := strings.Repeat("Some **bold** text and [a link](/x).\n\n", 100_000)
	heap := func() float64 {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(sample)
		return float64(sample[0].Value.Uint64()) / float64(len(src))
	}
	for b.Loop() {
		runtime.GC()
		done, peaks := make(chan struct{}), make(chan float64)
		go func() {
			for peak := 0.0; ; peak = max(peak, heap()) {
				select {
				case <-done:
					peaks <- peak
					return
				case <-time.After(time.Millisecond):
				}
			}
		}()
		doc, _, err := markdown.Import(src, codec.Options{})
		close(done)
		require.NoError(b, err)
		b.ReportMetric(<-peaks, "x-peak")
		runtime.GC()
		b.ReportMetric(heap(), "x-document")
		runtime.KeepAlive(doc)
	}
}
