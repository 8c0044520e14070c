package mentions_test

import (
	"strings"
	"testing"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/pipeline"
)

// A letter and a Backspace at the end of a paragraph, with mentions off, on, and showing a list.
func BenchmarkKey(b *testing.B) {
	prose := strings.Repeat("some plain words ", 12)
	for _, c := range []struct {
		name, markup string
		list         []ext.Extension
	}{
		{"off", prose + "|", nil},
		{"closed", prose + "|", []ext.Extension{people(), tags()}},
		{"short", "hi|", []ext.Extension{people(), tags()}},
		{"marked", strings.Repeat("some <b>bold</b> words ", 12) + "|", []ext.Extension{people(), tags()}},
		{"open", prose + "@|", []ext.Extension{people(), tags()}},
	} {
		b.Run(c.name, func(b *testing.B) {
			p, err := pipeline.New(pipeline.Options{Value: exttest.Doc(strings.TrimSuffix(c.markup, "|"))}, c.list...)
			if err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				if err := p.Type("a"); err != nil {
					b.Fatal(err)
				}
				if err := p.Press("Backspace"); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
