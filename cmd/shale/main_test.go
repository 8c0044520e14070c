package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type result struct {
	status   int
	out, err string
}

func shale(stdin string, args ...string) result {
	var out, err strings.Builder
	status := run(args, streams{strings.NewReader(stdin), &out, &err})
	return result{status, out.String(), err.String()}
}

// inFolder makes the files in a new folder, and goes there.
func inFolder(t *testing.T, files map[string]string) {
	dir := t.TempDir()
	for name, content := range files {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	t.Chdir(dir)
}

func TestConvertGoesBetweenAllFormats(t *testing.T) {
	docs := map[string]string{
		"json": `[{"type":"paragraph","children":[{"text":"a < b"}]}]` + "\n", "html": "<p>a &lt; b</p>\n", "markdown": "a \\< b\n", "text": "a < b\n",
	}
	for from, src := range docs {
		for to, want := range docs {
			assert.Equal(t, result{out: want}, shale(src, "convert", "--from", from, "--to="+to))
		}
	}
}

func TestTheFormatComesFromTheOptionThenTheExtensionThenTheContent(t *testing.T) {
	inFolder(t, map[string]string{"a.TXT": "# a", "a": "# a", "-a": "# a"})
	assert.Equal(t, "<p># a</p>\n", shale("", "convert", "a.TXT", "--to", "html").out)
	assert.Equal(t, "<h1>a</h1>\n", shale("", "convert", "--from", "md", "--to", "html", "a.TXT").out)
	assert.Equal(t, "<h1>a</h1>\n", shale("", "convert", "--to", "html", "a").out)
	assert.Equal(t, "<h1>a</h1>\n", shale("", "convert", "--to", "html", "--", "-a").out)
	for want, sources := range map[*format][]string{
		jsonFormat:     {"[]", ` [ {"text":`, `{"raw":1}`, `"[{\"text\":\"a\"}]"`},
		htmlFormat:     {"<!DOCTYPE html>\n# a", "<p>a\n- b", "a <b>b</b>", "<pre>\n# a\n</pre>", "<o:p>a"},
		markdownFormat: {"[a](b)", "<p align=center>a</p>\n\n# b", "a\n- b", "a **b**", "<https://a.b> `c`"},
		textFormat:     {"", "[draft] a", "[1] a", "{a}", `"a"`, "a < b * c * d_e_f", "<3"},
	} {
		for _, src := range sources {
			assert.Equal(t, want.name, formatOf("-", src).name, src)
		}
	}
}

func TestFilesAsWindowsSavesThemGiveTheSameResult(t *testing.T) {
	for _, src := range []string{"# é\nb", "\ufeff# é\r\nb\r\n", "\xff\xfe#\x00 \x00\xe9\x00\r\x00\n\x00b\x00", "# \xe9\r\nb"} {
		assert.Equal(t, "<h1>é</h1>\n<p>b</p>\n", shale(src, "convert", "--to", "html").out)
	}
	assert.Contains(t, shale("\xc4\xe0", "convert", "--to", "text").err, "name it with --charset")
	assert.Equal(t, result{out: "Да\n"}, shale("\xc4\xe0", "convert", "--to", "text", "--charset", "cp1251"))
}

func TestWarningsGoToStandardError(t *testing.T) {
	assert.Contains(t, shale("", "convert", "--to", "json").err, "warning: the input is empty")
	assert.Equal(t, result{out: "a\n", err: "shale: standard input: warning: [0]: the type \"x\" is unknown; it was kept as it is\n"},
		shale(`[{"type":"x","children":[{"text":"a"}]}]`, "convert", "--to", "text"))
}

func TestBadInputExitsWithOne(t *testing.T) {
	for cause, got := range map[string]result{
		"standard input: as json: line 1": shale(`[{"text":`, "convert", "--to", "html"),
		"shale: missing.md: ":             shale("", "convert", "--to", "html", "missing.md"),
		"larger than 2 bytes":             shale("abc", "convert", "--to", "html", "--max-bytes", "2"),
		"more than 2 deep":                shale("- a", "convert", "--to", "html", "--max-depth", "2"),
	} {
		assert.Equal(t, result{1, "", got.err}, got)
		assert.Contains(t, got.err, cause)
	}
}

func TestAWrongCallExitsWithTwo(t *testing.T) {
	for _, call := range []string{
		"", "frob", "--frob", "convert", "convert --to", "convert --to pdf", "convert --to html a b", "convert --to html --frob",
		"convert --to html --charset frob", "convert --to html --max-depth 0", "check", "check --to html a",
	} {
		got := shale("", strings.Fields(call)...)
		assert.Equal(t, result{2, "", got.err}, got, call)
		assert.Contains(t, got.err, "shale --help")
	}
}

func TestHelpAndVersion(t *testing.T) {
	for _, call := range []string{"--help", "-h", "convert --help", "check a -h"} {
		assert.Equal(t, result{out: usage}, shale("", strings.Fields(call)...))
	}
	assert.Equal(t, result{out: "shale " + version() + "\n"}, shale("", "--version"))
}

func TestCheckReportsEveryFileAndPath(t *testing.T) {
	inFolder(t, map[string]string{
		"good.json": "\ufeff" + `[{"type":"x","children":[{"text":""},{"type":"y","children":[{"text":"a"}]},{"text":""}]}]`,
		"loose.json": `[{"type":"paragraph","children":[{"text":"a"},{"text":"b"},{"text":"","bold":true},
			{"type":"link","url":"javascript:x","children":[]}]},{"text":"c"},{"type":"image","children":[{"text":"d"}]},
			{"type":"bulleted-list","children":[{"type":"paragraph","children":[{"text":"e"},{"type":"list-item","children":[{"text":""}]}]}]}]`,
		"wrapped.json": `{"children":[]}`,
		"empty.json":   `[]`,
	})
	assert.Equal(t, result{}, shale("", "check", "good.json"))
	got := shale("", "check", "loose.json", "empty.json", "wrapped.json", "good.json")
	assert.Equal(t, 1, got.status)
	before, wrapped, _ := strings.Cut(got.out, "wrapped.json: ")
	assert.Equal(t, `loose.json: [0,1]: this text and the one before it have the same marks and should be one
loose.json: [0,2]: an empty text stands next to another text
loose.json: [0,3]: the inline link needs a text after it
loose.json: [0,3]: the element has no children; it needs at least an empty text
loose.json: [0,3]: the link has a URL that is not allowed: "javascript:x"
loose.json: [1]: a text stands among blocks
loose.json: [2]: the void image must hold one empty text
loose.json: [2]: the image has no "url"
loose.json: [3,0]: a list holds a paragraph, not a list-item
loose.json: [3,0,1]: the block list-item stands among text
empty.json: []: the document has no blocks
`, before)
	assert.Contains(t, wrapped, `"shale convert --to json" can import it`)
}

func TestAStrictCheckAlsoReportsUnknownNames(t *testing.T) {
	const doc = `[{"type":"x","children":[{"text":"a","tint":1}]},{"type":"paragraph","id":1,"children":[{"text":""}]}]`
	assert.Equal(t, result{}, shale(doc, "check", "-"))
	assert.Equal(t, result{status: 1, out: `standard input: [0]: the type "x" is unknown
standard input: [0,0]: the mark "tint" is unknown
standard input: [1]: the paragraph has the unknown property "id"
`}, shale(doc, "check", "--strict", "-"))
}

func TestCheckHasNoLimitOnNodes(t *testing.T) {
	doc := "[" + strings.Repeat(`{"children":[{"text":""}]},`, schema.DefaultMaxNodes/2) + `{"children":[{"text":""}]}]`
	assert.Equal(t, result{}, shale(doc, "check", "-"))
}

func TestCheckReadsStandardInputWhenGivenNoFile(t *testing.T) {
	assert.Equal(t, result{}, shale(`[{"type":"paragraph","children":[{"text":"a"}]}]`, "check"))
	got := shale(`[{"type":"x","children":[{"text":"a"}]}]`, "check", "--strict")
	assert.Equal(t, 1, got.status)
	assert.Equal(t, "standard input: [0]: the type \"x\" is unknown\n", got.out)
}

func TestAnotherEditorsJSONIsReadOrRefused(t *testing.T) {
	tiptap := `{"type":"doc","content":[{"type":"paragraph","content":[{"type":"text","text":"a","marks":[{"type":"bold"}]}]}]}`
	assert.Equal(t, result{out: "**a**\n"}, shale(tiptap, "convert", "--to", "markdown"))
	checked := shale(tiptap, "check")
	assert.Equal(t, 1, checked.status)
	assert.Contains(t, checked.out, "can import it")

	refused := shale(`[{"insert":"a"}]`, "convert", "--to", "markdown")
	assert.Equal(t, 1, refused.status)
	assert.Empty(t, refused.out)
	assert.Contains(t, refused.err, `has the keys ["insert"]`)
}
