//go:build !js

package browsers

import (
	"bytes"
	"image"
	"image/png"
	"strings"

	"github.com/shale-editor/shale/view"
)

var groups = []struct {
	name         string
	scenarios    []scenario
	inShadowRoot bool
}{
	{"typing", typing, false}, {"arrows", arrows, false}, {"pointer", pointer, false}, {"formats", formats, false},
	{"clipboard", clipboard, false}, {"composing", composing, false}, {"tables", inTables, false}, {"shadow", shadow, true},
	{"long", inLongDocuments, false},
}

const (
	picture   = `<image url="/picture.svg"/>`
	onPicture = `<image url="/picture.svg">|</image>`
	ada       = `<mention character="Ada"/>`
	onAda     = `<mention character="Ada">|</mention>`
)

func list(items ...string) string {
	return "<bulleted-list><list-item>" + strings.Join(items, "</list-item><list-item>") + "</list-item></bulleted-list>"
}

var typing = []scenario{
	{"letters and spaces", `|`, steps{text("A  b<é ")}, `A  b\<é |`},
	{"Enter splits", `a|b`, steps{text("\nx")}, `<p>a</p><p>x|b</p>`},
	{"a soft break", `a|`, steps{keys("Shift+Enter"), sees(`a\n|`), text("b")}, `a\nb|`},
	{"over two blocks", `<p>a[b</p><p>c]d</p>`, steps{text("x")}, `ax|d`},
	{"Backspace takes a whole emoji, and joins", `<p>a</p><p>🧟‍♂️|b</p>`, steps{keys("Backspace Backspace")}, `a|b`},
	{"Delete takes a letter, and joins", `<p>a|b</p><p>c</p>`, steps{keys("Delete Delete")}, `a|c`},
	{"deleting words", `one two| three four`, steps{keys("Ctrl+Backspace Ctrl+Delete")}, `one | four`},
	{"deleting everything", `<p>a</p>` + picture + `<p>b|</p>`, steps{keys("Mod+a Backspace x")}, `x|`},
	{"deleting everything between images", picture + `<p>b|</p>` + picture, steps{keys("Mod+a Backspace x")}, `x|`},
	{"undo and redo", `|`, steps{text("a\nb"), keys("Mod+z Mod+z"), sees(`a|`), keys("Mod+Shift+z")}, `<p>a</p><p>|</p>`},
}

var arrows = []scenario{
	{"by letter and word", `one two|`, steps{keys("Ctrl+Left Left Shift+Left Shift+Left")}, `o]ne[ two`},
	{"Home and End", `a|bc`, steps{keys("End Shift+Home")}, `]abc[`},
	{"Down keeps its column", `<p>abc|d</p><p>a</p><p>abcd</p>`, steps{keys("Down Down")}, `<p>abcd</p><p>a</p><p>abc|d</p>`},
	{"Up extends", `<p>abc</p><p>ab|c</p>`, steps{keys("Shift+Up")}, `<p>ab]c</p><p>ab[c</p>`},
	{"into an empty block", `<p>|a</p><heading-one></heading-one><p>b</p>`, steps{keys("Down x")}, `<p>a</p><heading-one>x|</heading-one><p>b</p>`},
	{"onto the line after a soft break", `|a\n`, steps{keys("Down x")}, `a\nx|`},
	{"over a mention", `a|` + ada, steps{keys("Right"), sees(`a` + onAda), keys("Right x")}, `a` + ada + `x|`},
	{"Home and End beside mentions", ada + `a|b` + ada, steps{keys("Home x End y")}, `x` + ada + `ab` + ada + `y|`},
	{"Down onto a line that starts with a mention", `<p>|a</p><p>` + ada + `b</p>`, steps{keys("Down x")}, `<p>a</p><p>x|` + ada + `b</p>`},
	{"Up onto a line that starts with a mention", `<p>` + ada + `b</p><p>|a</p>`, steps{keys("Up x")}, `<p>x|` + ada + `b</p><p>a</p>`},
	{"Down from a mention", `<p>` + onAda + `</p><p>b</p>`, steps{keys("Down End")}, `<p>` + ada + `</p><p>b|</p>`},
	{"Down through images", `<p>|a</p>` + picture + picture + `<p>b</p>`,
		steps{keys("Down"), sees(`<p>a</p>` + onPicture + picture + `<p>b</p>`), keys("Down Down")}, `<p>a</p>` + picture + picture + `<p>|b</p>`},
	{"Up through images", `<p>a</p>` + picture + picture + `<p>|b</p>`,
		steps{keys("Up"), sees(`<p>a</p>` + picture + onPicture + `<p>b</p>`), keys("Up Up")}, `<p>|a</p>` + picture + picture + `<p>b</p>`},
	{"Down by lines before an image", `<p>|a\nb</p>` + picture, steps{keys("Down"), sees(`<p>a\n|b</p>` + picture), keys("Down")}, `<p>a\nb</p>` + onPicture},
	{"extending over an image", `<p>|a</p>` + picture + `<p>b</p>`, steps{keys("Shift+Down Shift+Down")}, `<p>[a</p>` + picture + `<p>]b</p>`},
	{"to the document's ends", picture + `<p>a|</p>`, steps{keys("Ctrl+Home"), sees(onPicture + `<p>a</p>`), keys("Ctrl+End")}, picture + `<p>a|</p>`},
	{"Down into a check item", `<p>|a</p><check-list-item>b</check-list-item>`, steps{keys("Down x")}, `<p>a</p><check-list-item>x|b</check-list-item>`},
	{"Down from a selection", `<p>[a</p><p>b]</p>` + picture + `<p>c</p>`, steps{keys("Down")}, `<p>a</p><p>b</p>` + onPicture + `<p>c</p>`},
	{"Down keeps its column past an image and a list", `<p>aaaaaaa|a</p>` + picture + list("b") + `<p>cccccccc</p>`,
		steps{keys("Down Down Down")}, `<p>aaaaaaaa</p>` + picture + list("b") + `<p>ccccccc|c</p>`},
	{"Up onto a line of one mention", `<p>` + ada + `</p><p>aaaaaaaa|</p>`, steps{keys("Up x")}, `<p>` + ada + `x|</p><p>aaaaaaaa</p>`},
	{"past an image at the end", `<p>a|</p>` + picture, steps{keys("Down Down x")}, `<p>a</p>` + picture + `<p>x|</p>`},
	{"Down from between raised and lowered text", `<p><text superscript>a|</text><text subscript>a</text>aaaa</p><p>bbbbbb</p>`, steps{keys("Down")},
		`<p><text superscript>a</text><text subscript>a</text>aaaa</p><p>b|bbbbb</p>`},
	{"Left goes forward in Hebrew", `ש|לום`, steps{keys("Left")}, `של|ום`},
}

var pointer = []scenario{
	{"a click", `|one two`, steps{click("tw|o"), text("x")}, `one twx|o`},
	{"a double click", `|one two three`, steps{doubleClick("t|wo")}, `one [two] three`},
	{"a triple click", `<p>|one two</p><p>b</p>`, steps{tripleClick("t|wo")}, `<p>[one two]</p><p>b</p>`},
	{"Shift and a click", `o|ne two`, steps{holding{"shift", click("tw|o")}}, `o[ne tw]o`},
	{"a sweep backward", `<p>|one</p><p><b>two</b></p>`, steps{sweep{"tw|o", "o|ne"}}, `<p>o]ne</p><p><b>tw[o</b></p>`},
	{"a sweep over voids", `<p>|one` + ada + `</p>` + picture + `<p>two</p>`, steps{sweep{"o|ne", "tw|o"}, keys("Backspace")}, `o|o`},
	{"Ctrl and double clicks select one word", `|one two three`,
		steps{doubleClick("o|ne"), holding{"ctrl", doubleClick("th|ree")}, sees(`one two [three]`), keys("Backspace")}, `one two |`},
	{"a mention", `|a` + ada + `b`, steps{click(".shale-mention"), sees(`a` + onAda + `b`), keys("Backspace")}, `a|b`},
	{"after a mention that ends a line", `|a` + ada, steps{clickBeyond("a|"), text("x")}, `a` + ada + `x|`},
	{"an image", `<p>|a</p>` + picture + `<p>b</p>`, steps{click("img"), sees(`<p>a</p>` + onPicture + `<p>b</p>`), keys("Backspace")}, `<p>a|</p><p>b</p>`},
	{"an empty block", `<p>|a</p><p></p><p>b</p>`, steps{click("p:nth-child(2)"), text("x")}, `<p>a</p><p>x|</p><p>b</p>`},
	{"before a mention that starts a line", `<p>` + ada + `a|</p>`, steps{clickBefore("a|"), text("x")}, `x|` + ada + `a`},
	{"a check box", `<check-list-item>a|</check-list-item>`, steps{click("input")}, `<check-list-item checked>a|</check-list-item>`},
	{"dragging text", `<p><b>[one]</b> x</p><p>a longer line</p>`, steps{sweep{"o|ne", "li|ne"}}, `<p> x</p><p>a longer li<b>one|</b>ne</p>`},
	{"dragging an image", picture + `<p>|one</p>`, steps{sweep{"img", "one|"}}, `<p>one</p>` + onPicture},
}

var formats = []scenario{
	{"marks while typing", `a|`, steps{keys("Mod+b b Mod+b Mod+i c")}, `a<b>b</b><i>c|</i>`},
	{"marks on a selection", `a[b]c`, steps{keys("Mod+b Mod+u")}, `a<b><u>[b]</u></b>c`},
	{"a heading", `|`, steps{text("# a\nb")}, `<heading-one>a</heading-one><p>b|</p>`},
	{"a list, and out of it", `|`, steps{text("- a\nb\n\nc")}, list("a", "b") + `<p>c|</p>`},
	{"Tab in a list", list("a", "b|"), steps{keys("Tab x Shift+Tab y")}, list("a", "bxy|")},
	{"code", `|`, steps{keys("Mod+Alt+c"), text("a\nb"), keys("Up")}, `<code-block>a|\nb</code-block>`},
	{"in and after a link", `<link url="/a">a|b</link>c`, steps{keys("x End y")}, `<link url="/a">axb</link>cy|`},
	{"picking a mention", `|`, steps{text("@Ad"), keys("Enter x")}, ada + `x|`},
}

var clipboard = []scenario{
	{"copy keeps marks and voids", `[a<b>b</b>` + ada + `c]d`, steps{keys("Mod+c End Mod+v")}, `a<b>b</b>` + ada + `cda<b>b</b>` + ada + `c|`},
	{"cut", `a[b]c`, steps{keys("Mod+x End Mod+v")}, `acb|`},
	{"cutting an image", `<p>a</p>` + onPicture, steps{keys("Mod+x b Mod+v")}, `<p>ab</p>` + onPicture},
	{"copying a mention", `a` + onAda + `b`, steps{keys("Mod+c End Mod+v x")}, `a` + ada + `b` + ada + `x|`},
	{"to another program", `[é <b>b]</b>`,
		steps{keys("Mod+c"), pastesElsewhere{view.PlainText, "é b"}, pastesElsewhere{view.HTMLText, ">b</strong>"}}, `[é <b>b]</b>`},
	{"lines of text", `a|`, steps{copied{view.PlainText, "b\n<c>"}, keys("Mod+v")}, `<p>ab</p><p>\<c>|</p>`},
	{"HTML", `|`, steps{copied{view.HTMLText, "<h1>a</h1><p><b>b</b></p>"}, keys("Mod+v")}, `<heading-one>a</heading-one><p><b>b|</b></p>`},
	{"as plain text", `<b>[a]</b>b`, steps{keys("Mod+c End Mod+Shift+v")}, `<b>a</b>ba|`},
	{"a URL over text", `[a]`, steps{copied{view.PlainText, "https://example.com/"}, keys("Mod+v End x")}, `<link url="https://example.com/">a</link>x|`},
	{"a PNG", `a|`, steps{copied{"image/png", blankPNG(40, 30)}, keys("Mod+v")}, `<p>a</p><image url="/picture.svg" width=40 height=30/><p>|</p>`},
}

func blankPNG(width, height int) string {
	var file bytes.Buffer
	_ = png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))) // a buffer takes it all
	return file.String()
}

var acuteE = steps{dead("dead_acute"), composes{}, dead("e")}

var composing = []scenario{
	{"a dead key", `caf|`, steps{acuteE, sees(`café|`), text("s")}, `cafés|`},
	{"a dead key in an empty editor", `|`, steps{keys("Mod+b"), dead("dead_acute e dead_grave a")}, `<b>éà|</b>`},
	{"a dead key over a selection", `a[bc]d`, steps{acuteE}, `aé|d`},
	{"a dead key over two blocks", `<p>a[b</p><p>c]d</p>`, steps{acuteE}, `aé|d`},
	{"a dead key after a mention", ada + `|`, steps{acuteE}, ada + `é|`},
	{"a dead key undone", `a|`, steps{acuteE, sees(`aé|`), keys("Mod+z")}, `a|`},
	{"Korean", `|`, steps{korean{dead("g k s r m f space"), sees(`한글 |`)}}, `한글 |`},
	{"Korean is in the model at once", `a|b`, steps{korean{dead("g"), drafts(`<p>aㅎ|b</p>`), dead("k s"), drafts(`<p>a한|b</p>`), dead("k space"), sees(`a하나 |b`)}}, `a하나 |b`},
	{"Korean ended by a click", `<p>a|</p><p>bc</p>`, steps{korean{dead("g k"), drafts(`<p>a하|</p><p>bc</p>`), click("b|c"), sees(`<p>a하</p><p>b|c</p>`)}, text("x")}, `<p>a하</p><p>bx|c</p>`},
	{"Korean ended by an arrow", `a|`, steps{korean{dead("g k Left"), sees(`a|하`)}}, `a|하`},
	{"Korean erased in an empty editor", `|`, steps{korean{dead("g"), composes{}, dead("BackSpace"), sees(`|`)}, text("x")}, `x|`},
	{"Korean in an empty cell, and Tab", table("|;b"), steps{korean{dead("g k s r m f Tab"), sees(table("한글;[b]"))}}, table("한글;[b]")},
	{"a dead key over everything", `<heading-one>a</heading-one>` + list("b|"), steps{keys("Mod+a"), acuteE, text("x")}, `éx|`},
	{"a dead key after a link", `<link url="/a">a</link>|`, steps{acuteE}, `<link url="/a">a</link>é|`},
	{"a dead key on an image", onPicture + `<p>a</p>`, steps{acuteE}, picture + `<p>é|</p><p>a</p>`},
	{"Korean over a selection, and Enter", `a[b]c`, steps{korean{dead("g k s Return"), sees(`<p>a한</p><p>|c</p>`)}}, `<p>a한</p><p>|c</p>`},
	{"Korean with Backspace", `a|`, steps{korean{dead("g k s BackSpace space"), sees(`a하 |`)}}, `a하 |`},
}

var shadow = []scenario{
	{"a click", `|one two`, steps{click("tw|o"), text("x\n")}, `<p>one twx</p><p>|o</p>`},
	{"a sweep backward", `<p>|one</p><p>two</p>`, steps{sweep{"tw|o", "o|ne"}}, `<p>o]ne</p><p>tw[o</p>`},
	{"keys and the clipboard", `<p>one</p><p>tw|o</p>`, steps{keys("Up Shift+Home"), sees(`<p>]on[e</p><p>two</p>`), keys("Mod+x End Mod+v")}, `<p>eon|</p><p>two</p>`},
	{"a dead key", `a|b`, steps{acuteE}, `aé|b`},
}
