package stored_test

import (
	"testing"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/stretchr/testify/assert"
)

func TestAURLIsFoundWhereverAnAppKeepsIt(t *testing.T) {
	for data, url := range map[string]string{
		`"data":{"url":"/x"}`:   "/x",
		`"data":{"href":"x"}`:   "x",
		`"attrs":{"href":"/x"}`: "/x",
		`"link":"/x"`:           "/x",
		`"data":{"link":{"external":{"external_link":"https://a.b"}}}`:     "https://a.b",
		`"data":{"link":{"internal":{"internal_link":[{"@id":"/news"}]}}}`: "/news",
		`"data":{"link":{"email":{"email_address":"a@b.c"}}}`:              "mailto:a@b.c",
	} {
		doc, warnings := read.Must(t, `[{"type":"p","children":[{"type":"link",`+data+`,"children":["a"]}]}]`)
		assert.Equal(t, url, doc.Get(model.Path{0, 1}).Prop("url").Text(), data)
		assert.Empty(t, warnings)
	}
	imports(t, `[{"type":"a","data":{"url":"javascript:x"},"children":["a"]}]`, []string{`paragraph("a")`},
		`[0]: link: a URL that starts with "javascript" is not allowed and was left out`)
}

func TestDataFillsDeclaredProperties(t *testing.T) {
	imports(t, `[{"type":"img","data":{"src":"/i","alt":"a","title":"b","caption":"c"},"children":[""]}]`,
		[]string{`image{alt="a",data={"alt":"a","src":"/i","title":"b"},title="b",url="/i"}() paragraph("c")`})
	imports(t, `{"document":{"nodes":[{"object":"block","type":"video","data":{"video":"https://youtu.be/x"},"nodes":[]},
		{"object":"block","type":"image","data":{"file":{"url":"/i"}}},
		{"object":"block","type":"paragraph","nodes":[{"object":"text","text":"a"},{"object":"inline","type":"emoji","data":{"code":"🎈"}},
			{"object":"inline","type":"image","data":{"src":"/j"},"nodes":[{"object":"text","leaves":[{"text":" "}]}]}]}]}}`,
		[]string{`video{url="https://www.youtube.com/embed/x",video="https://youtu.be/x"}() image{file={"url":"/i"},url="/i"}()`,
			`paragraph("a🎈" inline-image{url="/j"}())`})
}

func TestMedia(t *testing.T) {
	imports(t, `[{"type":"audio","url":"/a.mp3","caption":[{"text":"a"}],"children":[""]},{"type":"video","url":"/v.mp4","children":[""]},
		{"type":"file","url":"/f.pdf","name":"f","children":[""]},{"type":"iframe","url":"https://vimeo.com/1","children":[""]}]`,
		[]string{`paragraph(link{url="/a.mp3"}("/a.mp3")) paragraph("a") video{url="/v.mp4"}() attachment{name="f",url="/f.pdf"}()`,
			`video{url="https://player.vimeo.com/video/1"}()`},
		"[0]: embedded content became a link")
}

func TestAnUploadKeepsItsCaption(t *testing.T) {
	imports(t, `[{"type":"upload","value":{"id":"7"},"fields":{"caption":[{"children":["a"]}]},"children":[""]},
		{"type":"upload","value":{"url":"/i","mimeType":"image/png"},"fields":{"caption":"b"},"children":[""]},
		{"type":"img","url":"/j","caption":{"root":{"children":[{"type":"text","text":"c","format":2}]}},"children":[""]},
		{"type":"img","url":"/k","caption":[1],"children":[""]}]`,
		[]string{`upload{value={"id":"7"}}(paragraph("a")) image{url="/i",value={"url":"/i","mimeType":"image/png"}}() paragraph("b")`,
			`image{url="/j"}() paragraph(italic:"c") image{caption=[1],url="/k"}()`},
		`[0]: the type "upload" is unknown; it was kept as it is`)
}

func TestElementsThatStandForMarks(t *testing.T) {
	imports(t, `[{"type":"p","children":[{"type":"strong","children":[{"type":"em","children":["a"]},{"type":"a","url":"/x","children":["b"]}]},
		{"type":"u","children":["c"]},{"type":"del","children":["d"]},{"type":"sub","children":["e",{"type":"sup","children":["f"]}]},
		{"type":"br","children":[""]},{"type":"code","children":["g"]},{"text":"h","sup":true}]},
		{"type":"li","children":["i",{"type":"code","children":["j"]}]},{"type":"code","children":[{"type":"b","children":["k"]}]}]`,
		[]string{`paragraph(bold,italic:"a" link{url="/x"}(bold:"b") underline:"c" strikethrough:"d" subscript:"e" superscript:"f" "\n" code:"g" superscript:"h")`,
			`bulleted-list(list-item("i" code:"j")) code-block("k")`})
}

func TestImagesInALineStayThere(t *testing.T) {
	imports(t, `[{"type":"p","children":["a",{"type":"img","url":"/i","title":"t","children":[""]}]},
		{"type":"p","children":[{"type":"a","url":"/x","title":"u","children":[{"type":"image","url":"/j","children":[""]}]}]},
		{"type":"p","children":["",{"type":"img","url":"/k","children":[""]},""]}]`,
		[]string{`paragraph("a" inline-image{title="t",url="/i"}()) paragraph(link{title="u",url="/x"}(inline-image{url="/j"}())) image{url="/k"}()`})
}

const plateTable = `[{"type":"table","colSizes":[100,50,0],"children":[
	{"type":"tr","children":[{"type":"th","colSpan":2,"rowSpan":1,"children":[{"type":"p","children":["a"]}]},
		{"type":"td","attributes":{"rowspan":"2"},"children":[{"type":"p","children":["b"]},{"type":"p","children":["c"]}]}]},
	{"type":"tr","children":[{"type":"td","children":[{"type":"p","align":"right","children":["d"]}]},{"type":"td","children":[""]}]}]},{"type":"hr","children":[""]}]`

func TestTables(t *testing.T) {
	imports(t, plateTable, []string{
		`table(table-row(table-cell{colspan=2,header,width=150}("a") table-cell{rowspan=2}(paragraph("b") paragraph("c")))`,
		`table-row(table-cell{align="right",width=100}("d") table-cell{width=50}())) horizontal-rule()`})
	imports(t, `[{"type":"table","children":["",{"type":"caption","children":["a"]},{"type":"colgroup","children":[""]},
		{"type":"thead","children":[{"type":"tr","children":[{"type":"td","children":["b"]}]}]},
		{"type":"tbody","children":[{"type":"row","children":[{"type":"cell","children":["c"]}]}]}]}]`,
		[]string{`paragraph("a") table(table-row(table-cell{header}("b")) table-row(table-cell("c")))`})
	imports(t, `{"document":{"nodes":[{"object":"block","type":"table","nodes":[{"object":"block","type":"table_row","nodes":[
		{"object":"block","type":"table_cell","data":{"colspan":"1"},"nodes":[{"object":"text","text":"a"}]}]}]}]}}`,
		[]string{`table(table-row(table-cell("a")))`})
}

func TestSpellingsOfANumberedList(t *testing.T) {
	for format, want := range map[string]string{
		"ordered": "numbered-list", "Ordered": "numbered-list", " ORDERED": "numbered-list", "numbered": "numbered-list", "ol": "numbered-list",
		"ordered_list": "numbered-list", "unordered": "bulleted-list", "ul": "bulleted-list", "": "bulleted-list",
	} {
		imports(t, `[{"type":"list","format":"`+format+`","children":[{"type":"li","children":["a"]}]}]`, []string{want + `(list-item("a"))`})
	}
}

func TestTheHostsOwnNamesWin(t *testing.T) {
	s := converttest.Schema(schema.Set{
		Elements: []schema.Element{
			{Type: "hr"}, {Type: "box", Aliases: []string{"td"}}, {Type: "strong", Inline: true},
			{Type: "youtube", Void: true, Props: []schema.Prop{{Name: "src"}, {Name: "videoID"}}},
		},
		Marks: []schema.Mark{{Name: "sup"}},
	})
	for src, want := range map[string]string{
		`[{"type":"hr","children":["a"]},{"type":"td","children":[{"type":"strong","children":[{"text":"b","sup":true}]}]}]`: `hr("a") box(strong(sup:"b"))`,
		`{"type":"doc","content":[{"type":"youtube","attrs":{"src":"/v"}}]}`:                                                 `youtube{src="/v"}()`,
		`{"root":{"children":[{"type":"youtube","videoID":"v"}]}}`:                                                           `youtube{videoID="v"}()`,
		`{"blocks":{"a":{"@type":"youtube","src":"/v"}}}`:                                                                    `youtube{src="/v"}()`,
	} {
		doc, warnings := read.Fitted(t, src, s)
		assert.Equal(t, want, converttest.Sketch(doc))
		assert.Empty(t, warnings)
	}
	doc, warnings := read.Must(t, `[{"type":"divider","children":[{"text":"a","sub":true}]},{"type":"audio","url":"/a","children":[""]}]`,
		codec.Rule{Type: "divider"}, codec.Rule{Mark: "sub"}, codec.Rule{Type: "audio", Void: true})
	assert.Equal(t, `divider(sub:"a") audio{url="/a"}()`, converttest.Sketch(doc))
	assert.Empty(t, warnings)
}
