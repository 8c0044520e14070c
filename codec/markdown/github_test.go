package markdown_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/markdown"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/internal/testsupport/gfm"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

// throughJSON also checks that the document is valid, unknown names included.
func throughJSON(t require.TestingT, src string) (out string, warnings []string) {
	doc, warnings := read.Must(t, src)
	require.Empty(t, schema.Standard().Validate(doc, schema.Options{}), src)
	loaded, ofLoad, err := stored.Import(doc.String(), codec.Options{})
	require.NoError(t, err)
	out, ofExport := markdown.Export(loaded, codec.Options{})
	return out, append(warnings, converttest.Lines(append(ofLoad, ofExport...))...)
}

func requireRendersAlike(t require.TestingT, src, out string) {
	before, err := gfm.Render(src)
	require.NoError(t, err)
	after, err := gfm.Render(out)
	require.NoError(t, err)
	require.Equal(t, before, after, "%q became %q", src, out)
}

var unchanged = []string{
	"[![CI](/ci.svg)](/ci) [![Docs](/d.svg \"D\")](/d)", "a ![b](/c) d", "# ![a](/b)", "![a](/b \"c\")", "![a](/b)\\\n![c](/d)",
	`[guide](/g "Read \"first\"")`, "a\n\n---\n\nb", "10<sup>6</sup> CO<sub>2</sub>", "# 1. Scope",
	"| Size | Price |\n| --- | --- |\n| S | 4 |\n| M | |\n| - | # |",
	"| a | b | c |\n| :-- | :-: | --: |\n| `x\\|y` | [z](/a\\|b) | a\\|b<br>c |\n| ![a](/b) | $a\\|b$ | <kbd>c</kbd> |", "| |\n| --- |",
	"> [!NOTE]\n> a **b**", "> [!warning]\n>\n> - a", "> [!TIP]  \n> a\n>\n> b", `> \[!NOTE\]`,
	"Cats sleep.[^a]\n\n[^a]: Mostly by day, in the sun.", "a![^1] b[^1]: **c[^x_y]**\n\n[^1]: *d* [e](/f)\n\n    g\n\n    ```\n    h\n    ```\n\n    - [x] i\n\nj\n\n[^x_y]: k[^1]",
	"[^unused]: a", "a[^B c]\n\n[^b c]: d", "a[^1] \\[^1\\]\n\n[^1]:\n\n    - b", "a\\[^1\\]\n\n\\[^1\\]: b", "| a |\n| --- |\n| b[^1] |\n\n[^1]: c",
	"see https://a.b/_c_/~d?e[]=1&f=*g, (www.a.b/c_(d)) **http://a.b**", `http\://a.b www\.a.b http://a.b/c\_d`, "http://a.b  \nc", "http://a.b/c_ d http://a.b/e_.",
	":tada: a :white_check_mark: :+1:", `$a_{1} * \{b\} < c$ and $$ x^*_1 $$ cost $5 or $6`, `\$a$`, "$`a_1`$", "$$\n\\frac{a}{b} \\\\\n    + c_1 * d_2\n$$",
	"```mermaid\na --> b\n```", "```js title=\"a b\" {1,3}\nc\n```", "---\ntitle: a\n---\n\nb",
	"- a\n\n- b", "- a\n  ```\n  b\n  ```\n  c\n- d\n  > e", "- a\n\n  b\n- c", "- a\n- - b",
	"1. [x] a\n2. [ ] b\n   - [ ] c\n3. d", "- a\n  - [x] b\n  - c\n- [ ] d\n  1. e\n- f", "- [x] a\n\n  b\n\n- [ ] c", "- [x] a\n\n* [x] b",
	"<!-- a\n\nb -->\n\nc<!-- d --> e\n\n<!-- f -->", "- a\n  <!-- b -->\n- c", "# A <!-- b -->", "## <a name=\"a\"></a> B", "<a id=\"a\"></a>\n\n# B",
	"<kbd>Ctrl</kbd>+<kbd>**C** d</kbd><kbd>e</kbd><kbd>f</kbd>", "a<sup id=\"b\">[1](#c)</sup> <abbr title=\"d\">e</abbr>",
	"<details open><summary>a <code>b</code></summary>\n\nc\n\n</details>", "<details><summary>a</summary>\nb</details>",
	"<h1 align=\"center\">a <a href=\"/b\" target=\"_blank\"><img src=\"/c\" width=\"20\"></a></h1>", "<div align=\"center\">\n\n# a\n\n![b](/c)\n\n</div>",
	"<p align=\"center\"><img src=\"/a\" alt=\"b\" width=\"50%\"></p>", "a <img src=\"/b\" height=\"9\" align=\"right\">",
	"<picture>\n<source media=\"(prefers-color-scheme: dark)\" srcset=\"/a\"><img src=\"/b\"></picture>", "a\n\n<br>\n\nb",
	"<dl><dt>a</dt>\n\n<dd>b</dd></dl>",
}

func TestGitHubsMarkdownComesBackUnchanged(t *testing.T) {
	for _, src := range unchanged {
		out, warnings := throughJSON(t, src)
		assert.Equal(t, src+"\n", out)
		assert.Empty(t, warnings, src)
	}
}

func TestOtherSpellingsRenderTheSame(t *testing.T) {
	for _, src := range []string{
		"- a <details><summary>b</summary>c</details>\n- d", "<ul><li><p>a</p></li><li><p>b</p></li></ul>", "<ul><li>a<pre>b</pre></ul>",
		"a\n\n<p><br><br></p>\n\n<br><!-- b -->\n\n<p>&nbsp;</p>", "<details><summary>a</summary>\nwww.b.c<!-- d -->\n</details>",
		"<ul><li><p>a</p></li></ul>", "<div>a<br><a href=/b><div><img src=/c></div>\n<div>d</div></a></div>\n\n[e](/b)", "a[^1]\n\n[^1]: <br>b", "- a\n\n  b|c\n  -|-\n\n- d", "[![a][i]][l]\n\n[i]: /i 'b'\n[l]: /l (c)",
	} {
		out, warnings := throughJSON(t, src)
		assert.Empty(t, warnings, src)
		requireRendersAlike(t, src, out)
	}
}

func TestWhatIsLostHasAWarning(t *testing.T) {
	for src, want := range map[string]string{
		"[a]()":                               "has no URL",
		"<ol type=a><li>b</ol>":               `the attribute "type" of <ol> was left out`,
		"<pre>a <b>c</b></pre>":               "code has no formatting",
		"<marquee>a</marquee>":                "the tag <marquee> was left out",
		"<a href=/a>b<div>c</div></a>":        "a link around text and blocks",
		"<div>\n<!-- a\n\nb":                  "not closed",
		"List<String>":                        "angle brackets",
		"---\na: <script>\n---\nb":            "was written as code",
		"<!-- a -->":                          "HTML with no content",
		"<table><caption>a</caption><tr><td>": "caption",
	} {
		_, warnings := throughJSON(t, src)
		assert.Contains(t, strings.Join(warnings, "\n"), want, src)
	}
}

func TestTypedSyntaxIsPlainTextInTheDocument(t *testing.T) {
	doc, _ := read.Must(t, "> [!NOTE]\n> a[^1] $b*c*$ http://d.e/_f_\n\n[^1]: g")
	assert.Equal(t, `block-quote("[!NOTE]\na[^1] $b*c*$ http://d.e/_f_") paragraph("[^1]: g")`, converttest.Sketch(doc))
}

func TestTextThatOnlyLooksTypedIsEscaped(t *testing.T) {
	for text, want := range map[string]string{
		"a[^1]": `a\[^1\]`, "[^1]: nothing refers to it": `\[^1\]: nothing refers to it`, "[!NOTE]": `\[!NOTE\]`, "<details>": `\<details>`,
		"$<img src=a onerror=b>$": `$\<img src=a onerror=b>$`, "$[a](javascript:b)$": `$\[a\](javascript:b)$`, "http://a/[b](c)": `http://a/\[b\](c)`,
	} {
		out, _ := markdown.Export(model.Text(text), codec.Options{})
		assert.Equal(t, want+"\n", out)
		back, _ := read.Must(t, out)
		assert.Equal(t, text, back.Text())
	}
}

func TestNotesStayOutOfOtherFormats(t *testing.T) {
	doc, _ := read.Must(t, "<!-- a -->\n\n- <kbd>b</kbd>\n\n- c")
	page, warnings := html.Export(doc, codec.Options{})
	assert.Equal(t, "<ul><li><code>b</code></li><li>c</li></ul>\n", page)
	assert.Empty(t, warnings)
}

func TestASchemaWithoutNotesGetsNone(t *testing.T) {
	doc, warnings := read.Fitted(t, "<!-- a -->\n\n<details>\n\nb\n\n</details>", converttest.Schema())
	assert.Equal(t, `paragraph("b")`, converttest.Sketch(doc))
	assert.Equal(t, []string{"the schema has nothing for the tag <details>, so only its content was kept"}, warnings)
}

func TestANoteWritesOnlyHarmlessAndBalancedTags(t *testing.T) {
	doc, err := model.Parse([]byte(`[
		{"type":"paragraph","markdown":{"before":"</div><script>a</script><details ontoggle=b open>[c](d)"},"children":[{"text":"e"}]},
		{"type":"paragraph","markdown":{"tag":"<iframe onclick=f id=g>"},"children":[
			{"text":"h","markdown":{"before":"<a href=javascript:i><source srcset='/j,javascript:k'><!-- l"}}]},
		{"type":"paragraph","markdown":"m","children":[{"text":"n"}]}]`))
	require.NoError(t, err)
	out, _ := markdown.Export(doc, codec.Options{})
	assert.Equal(t, "<details open>\n\ne\n\n<p id=\"g\"><a><source>h</a></p>\n\nn\n\n</details>\n", out)
}

var readmeWords = []string{
	"a", "b c", "snake_case", "**d**", "*e f*", "~~g~~", "`h|*`", "[i](/j \"k\")", "[ref]", "![l](/m)", "[![n](/o)](/p)", "<https://q.r>", `\*`, "&lt;",
	"https://s.t/u_v_", "www.w.x", "y@z.com", ":smile:", "$a_1$", "$5", "[^1]", "[^b]", "[^none]", "<kbd>K</kbd>", "<sup>2</sup>", "<!-- c -->", "<br>",
	`<img src="/i" width="9">`, `<a name="n"></a>`, "<b>b</b>", "(a)", "1.", "#1", "é語",
}

func readmeLine(t *rapid.T) string {
	return "w " + strings.Join(rapid.SliceOfN(rapid.SampledFrom(readmeWords), 1, 4).Draw(t, "words"), " ") + rapid.SampledFrom([]string{"", ".", " z"}).Draw(t, "end")
}

var lineWithText = regexp.MustCompile(`\n([^\n])`)

func indented(first, rest, text string) string {
	if strings.TrimSpace(rest) == "" {
		return first + lineWithText.ReplaceAllString(text, "\n"+rest+"$1")
	}
	return first + strings.ReplaceAll(text, "\n", "\n"+rest)
}

func readmeList(t *rapid.T, depth int) string {
	marker, joint := rapid.SampledFrom([]string{"- ", "* ", "1. "}).Draw(t, "marker"), rapid.SampledFrom([]string{"\n", "\n", "\n\n"}).Draw(t, "joint")
	return strings.Join(rapid.SliceOfN(rapid.Custom(func(t *rapid.T) string {
		item := rapid.SampledFrom([]string{"", "", "[x] ", "[ ] "}).Draw(t, "box") + readmeLine(t)
		switch more := rapid.IntRange(0, 4).Draw(t, "more"); {
		case depth == 0:
		case more == 1:
			item += joint + readmeList(t, depth-1)
		case more == 2:
			item += joint + "```\na\n\nb\n```"
		case more == 3 && joint != "\n":
			item += joint + readmeBlocks(t, depth-1)
		}
		return indented(marker, strings.Repeat(" ", len(marker)), item)
	}), 1, 3).Draw(t, "items"), joint)
}

func readmeBlocks(t *rapid.T, depth int) string {
	return strings.Join(rapid.SliceOfN(rapid.Custom(func(t *rapid.T) string {
		kinds := 9
		if depth > 0 {
			kinds = 15
		}
		switch rapid.IntRange(0, kinds).Draw(t, "block") {
		case 1:
			return "## " + readmeLine(t)
		case 2:
			return readmeLine(t) + rapid.SampledFrom([]string{"\n", "  \n"}).Draw(t, "break") + readmeLine(t)
		case 3:
			return "| a | b |\n|:-:|---|\n| " + strings.ReplaceAll(readmeLine(t), "|", `\|`) + " | |"
		case 4:
			return rapid.SampledFrom([]string{"***", "~~~go a\nb\n\n\tc\n~~~", "![a](/b)", "<!-- a -->", "$$\na_1 \\\\\nb\n$$", `<img src="/a" width=9>`}).Draw(t, "leaf")
		case 5:
			return "<p align=center>\n  <a href=/a><img src=/b></a><br>\n  <i>c</i> *d*\n</p>"
		case 6, 7, 8:
			return readmeList(t, depth)
		case 10:
			return indented("> ", "> ", readmeBlocks(t, depth-1))
		case 11:
			return indented("> [!NOTE]\n> ", "> ", readmeLine(t)+"\n\n"+readmeBlocks(t, depth-1))
		case 12:
			return "<details>\n<summary><b>a</b></summary>\n\n" + readmeBlocks(t, depth-1) + "\n\n</details>"
		case 13:
			return "<div align=center>\n\n" + readmeBlocks(t, depth-1) + "\n\n</div>"
		case 14:
			return "<table><tr><td colspan=2>a<tr><th>b<td>\n\n" + readmeLine(t) + "\n\n- c\n\n```\nd\n\ne\n```\n\n</td></tr></table>"
		}
		return readmeLine(t)
	}), 1, 3).Draw(t, "blocks"), "\n\n")
}

func TestARandomReadmeRendersTheSameAfterARoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		src := "a\n\n" + readmeBlocks(t, 2) + "\n\n[ref]: /r\n\n[^1]: " + readmeLine(t) + " z\n" + indented("[^b]: b\n\n    ", "    ", readmeBlocks(t, 0)+"\n\nz")
		out, warnings := throughJSON(t, src)
		require.Empty(t, warnings, "%q", src)
		requireRendersAlike(t, src, out)
	})
}
