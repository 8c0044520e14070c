package stored_test

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/internal/testsupport/converttest"
	"github.com/shale-editor/shale/model"
)

const tiptapNote = `{"type":"doc","content":[
	{"type":"heading","attrs":{"level":2,"textAlign":"center"},"content":[{"type":"text","text":"Pond"}]},
	{"type":"paragraph","attrs":{"textAlign":"left"},"content":[
		{"type":"text","text":"a","marks":[{"type":"link","attrs":{"href":"/x","target":"_blank"}}]},
		{"type":"text","text":"b","marks":[{"type":"bold"},{"type":"link","attrs":{"href":"/x"}}]},{"type":"hardBreak"},
		{"type":"text","text":"c","marks":[{"type":"strike"},{"type":"textStyle","attrs":{"color":"red","fontSize":null}}]},
		{"type":"mention","attrs":{"id":"7","label":"Ada"}},{"type":"emoji","attrs":{"name":"frog"}},{"type":"image","attrs":{"src":"/i","title":null}}]},
	{"type":"orderedList","attrs":{"start":3,"type":null},"content":[{"type":"listItem","content":[{"type":"paragraph","content":[{"type":"text","text":"d"}]}]}]},
	{"type":"taskList","content":[{"type":"taskItem","attrs":{"checked":true},"content":[{"type":"paragraph","content":[{"type":"text","text":"e"}]},
		{"type":"taskList","content":[{"type":"taskItem","attrs":{"checked":false},"content":[{"type":"paragraph","content":[{"type":"text","text":"f"}]}]}]}]}]},
	{"type":"codeBlock","attrs":{"language":"go"},"content":[{"type":"text","text":"g\nh"}]},
	{"type":"image","attrs":{"src":"/j","alt":"i"}},{"type":"youtube","attrs":{"src":"https://www.youtube.com/watch?v=x","width":640}},{"type":"horizontalRule"},
	{"type":"table","content":[
		{"type":"tableRow","content":[{"type":"tableHeader","attrs":{"colspan":2,"rowspan":2,"colwidth":[40,60]},"content":[{"type":"paragraph","content":[{"type":"text","text":"j"}]}]}]},
		{"type":"tableRow"},
		{"type":"tableRow","content":[{"type":"tableCell","attrs":{"colspan":1,"rowspan":1,"colwidth":null},"content":[{"type":"paragraph"}]},
			{"type":"tableCell","content":[{"type":"paragraph","content":[{"type":"text","text":"k"}]}]}]}]}]}`

func TestTiptap(t *testing.T) {
	imports(t, tiptapNote, []string{
		`heading-two{align="center"}("Pond")`,
		`paragraph(link{url="/x"}("a" bold:"b") "\n" color="red",strikethrough:"c" mention{character="Ada",id="7"}() ":frog:" inline-image{url="/i"}())`,
		`numbered-list{start=3}(list-item("d")) check-list-item{checked}("e") check-list-item{checked=false,indent=1}("f")`,
		`code-block{language="go"}("g\nh") image{alt="i",url="/j"}() video{url="https://www.youtube.com/embed/x"}() horizontal-rule()`,
		`table(table-row(table-cell{colspan=2,header,width=100}("j")) table-row(table-cell() table-cell("k")))`,
	})
}

func TestProseMirrorAndItsRelatives(t *testing.T) {
	imports(t, `{"doc":{"type":"doc","content":[
		{"type":"ordered_list","attrs":{"order":1,"tight":true},"content":[{"type":"list_item","content":[{"type":"paragraph","content":[
			{"type":"text","text":"a","marks":[{"type":"em"},"strong"]},{"type":"hard_break"},{"type":"text","text":"b","marks":[{"type":"subsup","attrs":{"type":"sub"}}]}]}]}]},
		{"type":"code_block","attrs":{"params":"sh"},"content":[{"type":"text","text":"c"}]},
		{"type":"paragraph","content":[{"type":"image","attrs":{"src":"/i"},"marks":[{"type":"link","attrs":{"href":"/x","title":"t"}}]}]},
		{"type":"list","attrs":{"kind":"ordered"},"content":[{"type":"paragraph","content":"d"},{"type":"list","attrs":{"kind":"bullet"},"content":[{"type":"paragraph","content":"e"}]}]},
		{"type":"list","attrs":{"kind":"ordered"},"content":[{"type":"paragraph","content":"f"}]}]}}`,
		[]string{`numbered-list(list-item(bold,italic:"a" "\n" subscript:"b")) code-block{language="sh"}("c")`,
			`paragraph(link{title="t",url="/x"}(inline-image{url="/i"}()))`,
			`numbered-list(list-item(paragraph("d") bulleted-list(list-item("e"))) list-item("f"))`})
	imports(t, `{"version":1,"type":"doc","content":[
		{"type":"paragraph","marks":[{"type":"alignment","attrs":{"align":"end"}}],"content":[{"type":"mention","attrs":{"id":"u","text":"@Ada"}},
			{"type":"emoji","attrs":{"shortName":":frog:","text":"🐸"}},{"type":"date","attrs":{"timestamp":"86400000"}},
			{"type":"status","attrs":{"text":"Open"}},{"type":"inlineCard","attrs":{"url":"/x"}}]},
		{"type":"taskList","content":[{"type":"taskItem","attrs":{"state":"DONE"},"content":[{"type":"text","text":"a"}]},
			{"type":"taskList","content":[{"type":"taskItem","attrs":{"state":"TODO"},"content":[{"type":"text","text":"b"}]}]}]},
		{"type":"mediaSingle","content":[{"type":"media","attrs":{"type":"external","url":"/i"}},{"type":"caption","content":[{"type":"text","text":"c"}]}]},{"type":"rule"}]}`,
		[]string{`paragraph{align="right"}(mention{character="Ada",id="u"}() "🐸1970-01-02" badge("Open") link{url="/x"}("/x"))`,
			`check-list-item{checked}("a") check-list-item{checked=false,indent=1}("b") image{url="/i"}() paragraph("c") horizontal-rule()`})
}

func TestVariantsOfTheUsualNodes(t *testing.T) {
	imports(t, `{"type":"doc","content":[{"type":"imageBlock","attrs":{"src":"/i","href":"/x"},"content":[{"type":"text","text":"a","bold":true}]}]}`,
		[]string{`paragraph(link{url="/x"}(inline-image{url="/i"}())) paragraph(bold:"a")`})
	imports(t, `{"root":{"children":[{"type":"custom-heading","tag":"h2","children":[{"type":"extended-text","text":"a"},{"type":"slot","text":"b"}]}]}}`,
		[]string{`heading-two("ab")`}, `[0,1]: the type "slot" is unknown; only its text was kept`)
	imports(t, `{"root":{"children":[{"type":"paragraph","children":[{"type":"video","videoURL":"https://youtu.be/x"}]},
		{"type":"table","colWidths":["20"],"children":[{"type":"tablerow","children":[{"type":"tablecell","headerState":"0","children":[{"type":"text","text":"a","format":"1"}]}]}]}]}}`,
		[]string{`video{url="https://www.youtube.com/embed/x"}() table(table-row(table-cell{width=20}(bold:"a")))`})
	imports(t, `{"text":`+strconv.Quote(`{"root":{"children":[{"type":"text","text":"a"}]}}`)+`}`, []string{`paragraph("a")`})
}

func TestUnknownNodesKeepTheTextOfTheirFields(t *testing.T) {
	imports(t, `{"type":"doc","content":[{"type":"expand","attrs":{"title":"a","mode":"open"},"content":[{"type":"paragraph","content":[{"type":"text","text":"b"}]}]},
		{"type":"paragraph","content":[{"type":"text","text":"c"},{"type":"math","attrs":{"latex":"x^2"}}]}]}`,
		[]string{`expand{mode="open",title="a"}(paragraph("a") paragraph("b")) paragraph("c" math{latex="x^2"}("x^2"))`},
		`[0]: the type "expand" is unknown; it was kept as it is`, `[1,1]: the type "math" is unknown; it was kept as it is`)
}

const lexicalNote = `{"editorState":{"root":{"type":"root","children":[
	{"type":"heading","tag":"h3","format":"center","children":[{"type":"text","text":"Pond","format":3,"style":"font-size: 9px;"}]},
	{"type":"paragraph","format":"start","children":[{"type":"text","text":"a","format":28},{"type":"linebreak"},{"type":"tab","text":"\t"},
		{"type":"text","text":"b","format":64},{"type":"hashtag","text":"#c"},{"type":"mention","mentionName":"Ada","text":"Ada"},
		{"type":"autolink","url":"/x","rel":null,"children":[{"type":"text","text":"d"}]},{"type":"autolink","url":"/y","isUnlinked":true,"children":[{"type":"text","text":"e"}]}]},
	{"type":"list","listType":"number","start":2,"children":[{"type":"listitem","value":2,"checked":false,"children":[{"type":"text","text":"f"}]},
		{"type":"listitem","children":[{"type":"list","listType":"check","children":[{"type":"listitem","checked":true,"children":[{"type":"text","text":"g"}]},
			{"type":"listitem","children":[{"type":"list","listType":"check","children":[{"type":"listitem","children":[{"type":"text","text":"h"}]}]}]}]}]},
		{"type":"listitem","children":[{"type":"text","text":"i"}]}]},
	{"type":"code","language":"js","children":[{"type":"code-highlight","text":"j","highlightType":"keyword"},{"type":"linebreak"},{"type":"code-highlight","text":"k"}]},
	{"type":"horizontalrule"},
	{"type":"paragraph","children":[{"type":"image","src":"/i","altText":"l","width":0,"height":"inherit","showCaption":true,
		"caption":{"editorState":{"root":{"children":[{"type":"paragraph","children":[{"type":"text","text":"m"}]}]}}}}]},
	{"type":"table","colWidths":[90,30],"children":[{"type":"tablerow","children":[
		{"type":"tablecell","headerState":1,"colSpan":1,"backgroundColor":null,"children":[{"type":"paragraph","children":[{"type":"text","text":"n"}]}]},
		{"type":"tablecell","headerState":0,"children":[{"type":"paragraph","children":[]}]}]}]}]}}}`

func TestLexical(t *testing.T) {
	imports(t, lexicalNote, []string{
		`heading-three{align="center"}(bold,fontSize="9px",italic:"Pond")`,
		`paragraph(code,strikethrough,underline:"a" "\n\t" superscript:"b" "#c" mention{character="Ada"}() link{url="/x"}("d") "e")`,
		`numbered-list{start=2}(list-item(paragraph("f") check-list-item{checked}("g") check-list-item{checked=false,indent=1}("h")) list-item("i"))`,
		`code-block{language="js"}("j\nk") horizontal-rule() image{alt="l",url="/i"}() paragraph("m")`,
		`table(table-row(table-cell{header,width=90}("n") table-cell{width=30}()))`,
	})
}

func TestPayloadsLexical(t *testing.T) {
	const caption = `{"root":{"children":[{"type":"paragraph","children":[{"type":"text","text":"c"}]}]}}`
	imports(t, `{"root":{"children":[{"type":"paragraph","children":[
			{"type":"link","fields":{"linkType":"custom","url":"/x","newTab":true},"children":[{"type":"text","text":"a"}]},
			{"type":"link","fields":{"linkType":"internal","url":"https://","doc":{"value":7}},"children":[{"type":"text","text":"b"}]}]},
		{"type":"upload","value":{"url":"/i","alt":"i","mimeType":"image/png"},"fields":{"caption":`+caption+`}},
		{"type":"upload","value":{"url":"/f","filename":"f","filesize":9,"mimeType":"application/pdf"},"fields":null},
		{"type":"upload","value":7,"relationTo":"media","fields":{"caption":`+caption+`}},
		{"type":"block","fields":{"blockType":"code","language":"go","code":"d"}},
		{"type":"block","fields":{"blockType":"banner","style":"info","content":`+caption+`,"media":{"url":"/j","mimeType":"image/png"}}}]}}`,
		[]string{`paragraph(link{url="/x"}("a") link{doc={"value":7},url=""}("b")) image{alt="i",url="/i"}() paragraph("c")`,
			`attachment{name="f",size=9,url="/f"}() upload{relationTo="media",value=7}("c") code-block{language="go"}("d")`,
			`block{blockType="banner",media={"url":"/j","mimeType":"image/png"},style="info"}(paragraph("c") image{url="/j"}())`},
		"[0,1]: a link has no URL; it keeps its text and its other properties",
		`[3]: the type "upload" is unknown; it was kept as it is`, `[5]: the type "block" is unknown; it was kept as it is`)
}

const draftNote = `{"blocks":[{"type":"header-two","text":"Pond"},
	{"type":"unstyled","text":"🐸 a b c","inlineStyleRanges":[{"offset":2,"length":3,"style":"BOLD"},{"offset":4,"length":99,"style":"ITALIC"}],
		"entityRanges":[{"offset":4,"length":1,"key":0}]},
	{"type":"ordered-list-item","text":"d","depth":0},{"type":"unordered-list-item","text":"e","depth":1},
	{"type":"code-block","text":"f"},{"type":"code-block","text":"g"},{"type":"atomic","text":" ","entityRanges":[{"offset":0,"length":1,"key":1}]}],
	"entityMap":{"0":{"type":"LINK","data":{"url":"/x"}},"1":{"type":"IMAGE","data":{"src":"/i"}}}}`

func TestDraft(t *testing.T) {
	imports(t, draftNote, []string{
		`heading-two("Pond") paragraph("🐸 " bold:"a " link{url="/x"}(bold,italic:"b") italic:" c")`,
		`numbered-list(list-item(paragraph("d") bulleted-list(list-item("e")))) code-block("f\ng") image{url="/i"}()`,
	})
}

const voltoPage = `{"@type":"Document","title":"Pond","description":"Wet","blocks":{
	"gone":{"@type":"slate","value":[{"type":"p","children":[{"text":"deleted"}]}]},
	"d":{"@type":"description"},"t":{"@type":"title"},
	"old":{"@type":"text","text":{"blocks":[{"text":"a"}],"entityMap":{}}},
	"tab":{"@type":"slateTable","table":{"rows":[{"cells":[{"type":"header","value":[{"type":"p","children":[{"text":"b"}]}]}]},
		{"cells":[{"type":"data","value":{"blocks":[{"text":"c"}]}}]}]}},
	"cols":{"@type":"columnsBlock","data":{"blocks":{"one":{"blocks":{
		"i":{"@type":"image","url":"/i","alt":"d","align":"full","description":"e"},"v":{"@type":"video","url":"https://youtu.be/x"}},
		"blocks_layout":{"items":["i","v"]}}},"blocks_layout":{"items":["one"]}}},
	"h":{"@type":"html","html":"<h2>f</h2><script>x</script>"},
	"go":{"@type":"teaser","description":"g","title":"h","href":[{"@id":"/x"}]}},
	"blocks_layout":{"items":["t","d","old","tab","cols","h","go","go"]}}`

func TestVolto(t *testing.T) {
	imports(t, voltoPage, []string{
		`heading-one("Pond") paragraph("Wet") paragraph("a") table(table-row(table-cell{header}("b")) table-row(table-cell("c")))`,
		`image{alt="d",url="/i"}() paragraph("e") video{url="https://www.youtube.com/embed/x"}() heading-two("f")`,
		`teaser{description="g",href=[{"@id":"/x"}],title="h"}(paragraph(link{url="/x"}("h")) paragraph("g"))`,
	}, `[4]: the blocks in a "columnsBlock" were put one after another`, "[5]: a script was left out",
		`[6]: the type "teaser" is unknown; it was kept as it is`,
		"[7]: the layout lists a block that is missing, or lists one twice", "a block that the layout does not list was left out, as it is on the page")
	doc, _ := read.Must(t, `{"blocks":{"a":{"@type":"banner","url":"/p","image_field":"cover","text":"a","buttonLink":[{"@id":"/x","title":"Target"}]}}}`)
	assert.Equal(t, "/p/@@images/cover", doc.Child(0).Prop("url").Text())
	assert.Equal(t, `link{url="/x"}("a")`, converttest.Sketch(doc.Child(1).Child(1)))
	assert.Equal(t, "a", doc.Text())
	imports(t, `{"title":"a","blocks":{},"blocks_layout":{"items":[]},"text":{"content-type":"text/html","data":"<p>b</p>"}}`,
		[]string{`heading-one("a") paragraph("b")`})
}

func TestEveryEditorIsFoundInEveryWrapper(t *testing.T) {
	const lexicalLine = `{"type":"paragraph","children":[{"type":"text","text":"a","format":1}]}`
	const tiptapLine = `{"type":"paragraph","content":[{"type":"text","text":"a","marks":[{"type":"bold"}]}]}`
	const voltoBlock = `{"@type":"slate","value":[{"type":"p","children":[{"type":"strong","children":["a"]}]}]}`
	bare := []string{lexicalLine, "[" + lexicalLine + "]", `{"type":"root","children":[` + lexicalLine + `]}`, tiptapLine, "[" + tiptapLine + "]", voltoBlock}
	whole := []string{`{"root":{"children":[` + lexicalLine + `]}}`, `{"type":"doc","content":[` + tiptapLine + `]}`, `{"blocks":{"a":` + voltoBlock + `}}`}
	check := func(src string) {
		doc, _ := read.Must(t, src)
		assert.Equal(t, `paragraph(bold:"a")`, converttest.Sketch(doc), src)
	}
	for _, doc := range append(bare, whole...) {
		for _, src := range []string{doc, strconv.Quote(doc), `{"content":` + doc + `}`, `{"json":` + strconv.Quote(doc) + `}`, `{"raw":{"value":` + doc + `}}`} {
			check(src)
		}
	}
	for _, doc := range whole {
		check(`{"type":"post","content":[],"story":` + doc + `}`)
		check(`{"content":[],"story":` + doc + `}`)
		check(`[` + doc + `]`)
	}
	for _, empty := range []string{`{"type":"doc"}`, `{"type":"doc","content":[{"type":"paragraph"}]}`, `{"root":{"children":[{"type":"paragraph","format":"","children":[]}]}}`} {
		imports(t, empty, []string{`paragraph()`})
	}
}

func TestALinkedImageWithACaptionKeepsItsLink(t *testing.T) {
	doc, _, err := stored.Import(`{"root":{"type":"root","children":[{"type":"paragraph","children":[{"type":"link","url":"/to","children":[`+
		`{"type":"image","src":"/a.png","caption":"A cat"}]}]}]}}`, codec.Options{})
	require.NoError(t, err)
	assert.Equal(t, "inline-image", doc.Get(model.Path{0, 1, 1}).Type(), doc)
	assert.Equal(t, "A cat", doc.Text())
}
