package plaintext_test

import (
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var read = converttest.Importer(plaintext.Import)

func TestImportMakesAParagraphOfEachLine(t *testing.T) {
	doc, _ := read.Must(t, "\ufeff# a \r\n\r\n <b>\rc\n")
	assert.Equal(t, `paragraph("# a ") paragraph() paragraph(" <b>") paragraph("c")`, converttest.Sketch(doc))
	_, _, err := plaintext.Import("abc", codec.Options{Limits: model.Limits{MaxBytes: 2}})
	assert.ErrorIs(t, err, model.ErrLimit)
}

func TestExportShowsListsAndVoids(t *testing.T) {
	doc, _ := converttest.Importer(html.Import).Must(t, `<h1>Hi <span data-mention=Ada></span></h1><ol start=9><li>a<br>b<li>c<ul><li>d</ul></ol>
		<ul><li><input type=checkbox checked>e<ul><li><input type=checkbox>f</ul></ul><img src=/i alt=g><br><img src=/j>`)
	out, warnings := plaintext.Export(doc, codec.Options{})
	assert.Equal(t, "Hi @Ada\n9. a\n   b\n10. c\n    - d\n[x] e\n  [ ] f\ng\n/j\n", out)
	assert.Empty(t, warnings)
}

func FuzzImport(f *testing.F) {
	f.Add("a\r\n\n b\n")
	f.Fuzz(func(t *testing.T, src string) {
		if doc := read.Any(t, src); doc != nil {
			out, _ := plaintext.Export(doc, codec.Options{})
			require.Equal(t, strings.TrimSuffix(convert.Newlines(strings.TrimLeft(src, "\ufeff")), "\n")+"\n", out)
		}
	})
}

func BenchmarkScaling(b *testing.B) {
	read.Scaling(b, map[string]converttest.Shape{"lines": converttest.Repeat("", "Some words.\r\n", "")})
}
