package stored_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var read = converttest.Importer(stored.Import)

func TestMain(m *testing.M) {
	converttest.Seed()
	m.Run()
}

func imports(t *testing.T, src string, want []string, wantWarnings ...string) {
	t.Helper()
	doc, warnings := read.Must(t, src)
	assert.Equal(t, strings.Join(want, " "), converttest.Sketch(doc))
	assert.Equal(t, wantWarnings, warnings)
}

func TestWrappers(t *testing.T) {
	const node = `{"type":"paragraph","children":[{"text":"a"}]}`
	const doc = "[" + node + "]"
	for _, src := range []string{
		doc, node, `{"children":` + doc + `}`, `{"raw":{"children":` + doc + `}}`, strconv.Quote(doc), strconv.Quote(strconv.Quote(doc)),
		`{"raw":` + strconv.Quote(`{"children":`+doc+`}`) + `}`, "\ufeff\r\n" + doc,
	} {
		imports(t, src, []string{`paragraph("a")`})
	}
	imports(t, `{"title":"b","children":`+doc+`}`, []string{`paragraph("a")`}, `the wrapper's "title" is not part of the document and was left out`)
}

func TestEmptiness(t *testing.T) {
	for _, src := range []string{`[]`, `null`, `"[]"`, `{"children":[]}`, `[{"type":"paragraph","children":[]}]`, `[null,{"type":"p","children":null}]`} {
		imports(t, src, []string{`paragraph()`})
	}
}

func TestPayload(t *testing.T) {
	imports(t, `[{"type":"h1","children":[{"text":"T"}],"textAlign":"center"},
		{"children":[{"text":"a"},{"type":"link","children":[{"text":"b"}]},{"type":"link","linkType":"internal","doc":{"value":7},"children":[{"text":"c"}]}]},
		{"type":"ul","children":[{"type":"li","children":[{"text":"d"}]},{"type":"li","children":[{"type":"ol","children":[{"type":"li","children":[{"text":"e"}]}]}]}]},
		{"type":"upload","value":{"url":"/i","mimeType":"image/png"},"children":[{"text":" "}]}]`,
		[]string{
			`heading-one{align="center"}("T")`,
			`paragraph("ab" link{doc={"value":7},linkType="internal",url=""}("c"))`,
			`bulleted-list(list-item(paragraph("d") numbered-list(list-item("e"))))`,
			`image{url="/i",value={"url":"/i","mimeType":"image/png"}}()`,
		},
		"[1,1]: a link has no URL; only its text was kept", "[1,2]: a link has no URL; it keeps its text and its other properties")
}

func TestPlate(t *testing.T) {
	imports(t, `[{"type":"h1","id":"x","children":[{"text":"T"}]},
		{"type":"blockquote","children":[{"type":"a","url":"/x","children":[{"text":"a"}]},{"type":"mention","value":"Ada","children":[{"text":""}]}]},
		{"type":"img","url":"/i","caption":[{"text":"cap"}],"children":[{"text":""}]},
		{"type":"p","indent":1,"listStyleType":"disc","children":[{"text":"b"}]},
		{"type":"p","indent":2,"listStyleType":"decimal","children":[{"text":"c"}]},
		{"type":"p","indent":2,"listStyleType":"decimal","listStart":2,"children":[{"text":"d"}]},
		{"type":"p","indent":1,"listStyleType":"disc","children":[{"text":"e"}]},
		{"type":"p","indent":2,"listStyleType":"todo","checked":true,"children":[{"text":"f"}]},
		{"type":"ul","children":[{"type":"li","children":[{"type":"lic","children":[{"text":"g"}]}]}]},
		{"type":"code_block","lang":"go","children":[{"type":"code_line","children":[{"text":"h"}]},{"type":"code_line","children":[]},{"type":"code_line","children":[{"text":"i"}]}]},
		{"type":"media_embed","url":"https://youtu.be/x?t=1","children":[{"text":""}]}]`,
		[]string{
			`heading-one{id="x"}("T")`,
			`block-quote(link{url="/x"}("a") mention{character="Ada"}())`,
			`image{url="/i"}() paragraph("cap")`,
			`bulleted-list(list-item(paragraph("b") numbered-list(list-item("c") list-item("d"))) list-item("e"))`,
			`check-list-item{checked,indent=1}("f")`,
			`bulleted-list(list-item("g"))`,
			`code-block{language="go"}("h\n\ni")`,
			`video{url="https://www.youtube.com/embed/x"}()`,
		})
}

func TestStrapi(t *testing.T) {
	imports(t, `[{"type":"heading","level":3,"children":[{"type":"text","text":"T","bold":false,"italic":null},{"type":"text","text":"U"}]},
		{"type":"paragraph","level":null,"children":[{"type":"link","url":"/x","rel":null,"children":[{"type":"text","text":"a","bold":true}]}]},
		{"type":"list","format":"ordered","children":[{"type":"list-item","children":[{"type":"text","text":"b"}]},
			{"type":"list","format":"unordered","indentLevel":1,"children":[{"type":"list-item","children":[{"type":"text","text":"c"}]}]}]},
		{"type":"quote","children":[{"type":"text","text":"d"}]},{"type":"code","language":null,"children":[{"type":"text","text":"e"}]},
		{"type":"image","image":{"url":"/i","alternativeText":"f"},"children":[{"type":"text","text":""}]}]`,
		[]string{
			`heading-three("TU") paragraph(link{url="/x"}(bold:"a"))`,
			`numbered-list(list-item(paragraph("b") bulleted-list(list-item("c"))))`,
			`block-quote("d") code-block("e") image{alt="f",image={"url":"/i","alternativeText":"f"},url="/i"}()`,
		})
}

func TestOldSlate(t *testing.T) {
	imports(t, `{"object":"value","document":{"object":"document","data":{},"nodes":[
		{"object":"block","type":"paragraph","data":{"align":"right"},"nodes":[
			{"object":"text","text":"a","marks":[{"object":"mark","type":"underlined","data":{}},{"type":"color","data":{"hex":"f00"}}]},
			{"object":"inline","type":"link","data":{"href":"/x"},"nodes":[{"object":"text","leaves":[{"object":"leaf","text":"b","marks":[{"type":"bold"}]},{"text":"c"}]}]}]},
		{"object":"block","type":"image","isVoid":true,"data":{"src":"/i"}},
		{"kind":"block","type":"line","nodes":[{"kind":"text","ranges":[{"kind":"range","text":"d","marks":[]}]}]}]}}`,
		[]string{`paragraph{align="right"}(color={"hex":"f00"},underline:"a" link{url="/x"}(bold:"b" "c")) image{url="/i"}() paragraph("d")`})
}

func TestUnknownTypesKeepTheirTextAndProperties(t *testing.T) {
	imports(t, `[{"type":"chart","id":12345678901234567890,"x":null,"nodes":[{"id":1}],"children":[{"text":"a","tint":"red"},{"type":"tag","children":[{"text":"b"}]}]},
		{"type":"chart","children":[{"children":[{"text":"c"}]}]}]`,
		[]string{`chart{id=12345678901234567890,nodes=[{"id":1}],x=null}(tint="red":"a" tag("b")) chart(paragraph("c"))`},
		`[0]: the type "chart" is unknown; it was kept as it is (2 times)`, `[0,1]: the type "tag" is unknown; it was kept as it is`)
}

func TestMisplacedTextIsKept(t *testing.T) {
	imports(t, `["a",{"text":1},{"type":"p","children":[{"text":"b"},{"type":"img","url":"/i","children":[{"text":"c"}]},{"text":"d"}]},
		{"type":"li","children":[{"text":"e"},{"type":"mention","children":[{"text":"@f"}]}]},{"type":"h2","text":"g"}]`,
		[]string{`paragraph("a1") paragraph("b") image{url="/i"}() paragraph("c") paragraph("d")`,
			`bulleted-list(list-item("e" mention{character="f"}())) heading-two("g")`})
}

func TestAnotherEditorsNodeAmongSlatesIsRead(t *testing.T) {
	imports(t, `[{"type":"p","content":[{"text":"a"}]},{"type":"link","text":"b","url":"/x"},{"type":"p","content":[1],"children":["c"]}]`,
		[]string{`paragraph("a") paragraph(link{url="/x"}("b")) paragraph{content=[1]}("c")`})
}

func TestURLsThatRunAreLeftOut(t *testing.T) {
	doc, warnings := read.Must(t, `[{"type":"a","href":" JavaScript:x","children":[{"text":"a"}]},{"type":"img","url":"javascript:x","alt":"b"},
		{"type":"button","url":"java\nscript:x","children":[{"text":"c"}]}]`)
	assert.Equal(t, `paragraph("a") paragraph("b") button("c")`, converttest.Sketch(doc))
	assert.Len(t, warnings, 4)
}

func TestErrorsNameTheirCause(t *testing.T) {
	for src, cause := range map[string]string{
		``:                         "line 1, column 1",
		"[\n{\"children\":[1]}]":   "line 2, column 14, node [0,0]",
		`[] []`:                    "column 4",
		`"hello"`:                  "a string that holds no document",
		`{"blocks":[]}`:            `it has the keys ["blocks"]`,
		`"[{"`:                     "in the wrapped document",
		`{"ops":[{"insert":"a"}]}`: `it has the keys ["ops"]`,
		`{"blocks":[{"type":"paragraph","data":{"text":"a"}}]}`: `it has the keys ["blocks"]`,
		`[{"type":"paragraph","data":{"text":"a"}}]`:            `node [0] has the keys ["data" "type"]`,
		`[{"insert":"a"}]`:         `node [0] has the keys ["insert"]`,
		`{"content":{"name":"a"}}`: `it has the keys ["name"]`,
		`{"text":{"data":"a"}}`:    `node [0] has the keys ["text"]`,
		`{"nodeType":"document","content":[{"nodeType":"paragraph","content":[{"nodeType":"text","value":"a"}]}]}`: `"nodeType"`,
		`{"type":"root","children":[{"type":"paragraph","children":[{"type":"text","value":"a"}]}]}`:               `node [0,0] has the keys ["type" "value"]`,
		`[{"type":"paragraph","content":[{"type":"text","text":"a"}],"children":[]}]`:                              `node [0] has the keys ["content" "type"]`,
		`{"root":{"children":[{"name":"a"}]}}`:                                                                     `node [0] has the keys ["name"]`,
		`{"type":"doc","content":[1]}`:                                                                             "want a text or an element",
	} {
		_, _, err := stored.Import(src, codec.Options{})
		assert.ErrorIs(t, err, model.ErrInvalid, src)
		assert.ErrorContains(t, err, cause)
	}
}

func TestLimits(t *testing.T) {
	nested := func(depth int) string {
		return strings.Repeat(`[{"type":"x","children":`, depth-1) + `[{"text":"a"}]` + strings.Repeat("}]", depth-1)
	}
	read.Must(t, `{"raw":{"children":`+nested(model.DefaultMaxDepth)+`}}`)
	for _, src := range []string{nested(model.DefaultMaxDepth + 1), nested(100_000), strings.Repeat(`{"raw":`, 100_000), `[{"a":` + strings.Repeat("[", 100_000),
		strings.Repeat(`{"type":"doc","content":[`, 100_000),
		`{"type":"doc","content":` + strings.ReplaceAll(nested(model.DefaultMaxDepth+1), "children", "content") + `}`,
		`{"root":{"children":` + nested(model.DefaultMaxDepth+1) + `}}`,
		`{"entityMap":[{"type":"LINK","data":{"url":"/` + strings.Repeat("a", 50_000) + `"}}],"blocks":[` +
			strings.Repeat(`{"text":"a","entityRanges":[{"offset":0,"length":1,"key":0}]},`, 500) + `{}]}`,
	} {
		_, _, err := stored.Import(src, codec.Options{})
		assert.ErrorIs(t, err, model.ErrLimit)
	}
	_, _, err := stored.Import("[ ]", codec.Options{Limits: model.Limits{MaxBytes: 2}})
	assert.ErrorIs(t, err, model.ErrLimit)
}

func TestTheBuiltInVocabularyComesThroughUnchanged(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := converttest.Document(t)
		back, warnings := read.Must(t, doc.String())
		require.Empty(t, warnings)
		require.Equal(t, doc.String(), back.String())
	})
}

// Any tree of any types must come out normalized, with all its text in order.
func TestNoTextIsLost(t *testing.T) {
	types := []string{"", "p", "h1", "ul", "ol", "li", "quote", "code", "a", "badge", "img", "mention", "todo", "x", "y",
		"table", "thead", "tr", "td", "th", "caption", "hr", "strong", "sup", "audio", "upload"}
	props := []string{"", `"url":"/x",`, `"url":"/x","indent":2,"listStyleType":"disc",`, `"listStyleType":"todo",`, `"checked":true,`, `"colSpan":2,"rowSpan":2,"colSizes":[10,20],`}
	rapid.Check(t, func(t *rapid.T) {
		var want strings.Builder
		var nodes func(depth int) string
		nodes = func(depth int) string {
			list := make([]string, rapid.IntRange(0, 3).Draw(t, "count"))
			for i := range list {
				if depth == 0 || rapid.IntRange(0, 2).Draw(t, "kind") == 0 {
					text := rapid.SampledFrom([]string{"", " ", strconv.Itoa(want.Len())}).Draw(t, "text")
					want.WriteString(strings.TrimSpace(text))
					list[i] = fmt.Sprintf(`{"text":%q,"bold":%t}`, text, rapid.Bool().Draw(t, "bold"))
					continue
				}
				list[i] = fmt.Sprintf(`{"type":%q,"character":"c",%s"children":%s}`,
					rapid.SampledFrom(types).Draw(t, "type"), rapid.SampledFrom(props).Draw(t, "props"), nodes(depth-1))
			}
			return "[" + strings.Join(list, ",") + "]"
		}
		src := nodes(4)
		t.Log(src)
		doc, _ := read.Must(t, src)
		text := strings.NewReplacer("@c", "", "/x", "").Replace(doc.Text()) // a void may become its name or its URL
		require.Equal(t, want.String(), strings.Join(strings.Fields(text), ""))
	})
}

func FuzzImport(f *testing.F) {
	for _, seed := range []string{
		`{"raw":{"children":[{"type":"p","indent":2,"listStyleType":"disc","children":[{"type":"a","url":"/","children":["a"]}]}]}}`,
		`{"document":{"nodes":[{"object":"block","type":"ul","data":{},"nodes":[{"object":"text","leaves":[{"text":"a","marks":["b"]}]}]}]}}`,
		`[{"type":"img","url":"/","caption":[{"text":"a"}]},{"type":"x","children":[{"type":"mention","value":"a"},{"type":"li","checked":true}]}]`,
		tiptapNote, lexicalNote, voltoPage, plateTable, draftNote,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, src string) { read.Any(t, src) })
}

func BenchmarkScaling(b *testing.B) {
	repeat := converttest.Repeat
	read.Scaling(b, map[string]converttest.Shape{
		"paragraphs":   repeat("[", `{"type":"p","children":[{"text":"Some "},{"text":"bold","bold":true}]},`, "null]"),
		"wrapped":      repeat(`{"raw":{"children":[`, `{"type":"x","children":[{"text":"a"}]},`, "null]}}"),
		"equal texts":  repeat("[", `{"text":"some words"},`, "null]"),
		"flat list":    repeat("[", `{"listStyleType":"disc","indent":1,"children":[]},{"listStyleType":"disc","indent":2,"children":[]},`, "null]"),
		"nested":       repeat("", `[{"children":`, ""),
		"tiptap":       repeat(`{"type":"doc","content":[`, `{"type":"paragraph","content":[{"type":"text","text":"Some","marks":[{"type":"bold"}]}]},`, "null]}"),
		"tiptap links": repeat(`{"type":"doc","content":[`, `{"type":"text","text":"a","marks":[{"type":"link","attrs":{"href":"/x"}}]},`, "null]}"),
		"lexical":      repeat(`{"root":{"children":[`, `{"type":"paragraph","children":[{"type":"text","text":"Some","format":1}]},`, "null]}}"),
		"lexical lists": repeat(`{"root":{"children":[{"type":"list","children":[{"type":"listitem","children":[]},`,
			`{"type":"listitem","children":[{"type":"list","children":[{"type":"listitem","children":[]}]}]},`, "null]}]}}"),
		"table rows": repeat(`[{"type":"table","colSizes":[9,9],"children":[`, `{"type":"tr","children":[{"type":"td","rowSpan":2,"children":["a"]}]},`, "null]}]"),
		"draft styles": func(n int) string {
			return repeat(`{"blocks":[{"text":"`+strings.Repeat("a", n)+`","inlineStyleRanges":[`, `{"offset":1,"length":999999,"style":"BOLD"},`, "{}]}]}")(n)
		},
		"volto": func(n int) string {
			var blocks, items strings.Builder
			for i := range n {
				fmt.Fprintf(&blocks, `"%d":{"@type":"slate","value":[{"type":"p","children":[{"text":"a"}]}]},`, i)
				fmt.Fprintf(&items, `"%d",`, i)
			}
			return `{"blocks":{` + blocks.String() + `"x":{}},"blocks_layout":{"items":[` + items.String() + `"x"]}}`
		},
		"marks": func(n int) string {
			var marks strings.Builder
			for i := range n {
				fmt.Fprintf(&marks, `"m%d":%t,`, i, i%2 == 0)
			}
			return `[{` + marks.String() + `"text":"a"}]`
		},
	})
}
