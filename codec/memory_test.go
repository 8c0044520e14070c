package codec_test

import (
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/model"
)

// BenchmarkPeakMemory reports the largest heap during an import of about 4 MB, and the document's share,
// as multiples of the input.
func BenchmarkPeakMemory(b *testing.B) {
	const size = 3_800_000
	repeated := func(block string) string { return strings.Repeat(block, size/len(block)) }
	const slate = `{"type":"paragraph","children":[{"text":"Some "},{"text":"bold","bold":true},{"text":" text and "},` +
		`{"type":"link","url":"/x","children":[{"text":"a link"}]},{"text":"."}]}`
	const tiptap = `{"type":"paragraph","content":[{"type":"text","text":"Some "},{"type":"text","text":"bold","marks":[{"type":"bold"}]},` +
		`{"type":"text","text":" text and "},{"type":"text","text":"a link","marks":[{"type":"link","attrs":{"href":"/x"}}]}]}`
	for _, c := range []struct {
		name, src string
		read      func(string, codec.Options) (*model.Node, []codec.Warning, error)
	}{
		{"markdown", repeated("Some **bold** text and [a link](/x).\n\n"), markdown.Import},
		{"html", repeated(`<p>Some <b>bold</b> text and <a href="/x">a link</a>.</p>`), html.Import},
		{"slate", "[" + repeated(slate+",") + slate + "]", stored.Import},
		{"tiptap", `{"type":"doc","content":[` + repeated(tiptap+",") + tiptap + "]}", stored.Import},
		{"text", repeated("Some bold text and a link.\n"), plaintext.Import},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				runtime.GC()
				before := heap()
				stop := watchHeap()
				doc, _, err := c.read(c.src, codec.Options{})
				b.ReportMetric((stop()-before)/size, "x-peak")
				require.NoError(b, err)
				runtime.GC()
				b.ReportMetric((heap()-before)/size, "x-document")
				runtime.KeepAlive(doc)
			}
		})
	}
}

func heap() float64 {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}

func watchHeap() (stop func() (peak float64)) {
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
	return func() float64 {
		close(done)
		return <-peaks
	}
}
