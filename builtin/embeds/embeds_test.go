package embeds_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

const (
	png      = "https://example.com/a.png"
	image    = `<image url="` + png + `"/>`
	selected = `<image url="` + png + `">|</image>`
)

func start(t *testing.T, markup string) *exttest.Harness {
	t.Helper()
	return exttest.New(t, markup, history.New(history.Options{}), richtext.Links(), richtext.Lists(), mentions.New(mentions.Options{}), embeds.New(embeds.Options{}))
}

func TestWhereAnEmbedGoes(t *testing.T) {
	item := func(text string) string { return `<list-item>` + text + `</list-item>` }
	list := func(items string) string { return `<bulleted-list>` + items + `</bulleted-list>` }
	for from, want := range map[string]string{
		`<p>|</p>`:                    image + `<p>|</p>`,
		`<p>|a</p>`:                   image + `<p>|a</p>`,
		`<p>a|</p>`:                   `<p>a</p>` + image + `<p>|</p>`,
		`<p>a|b</p>`:                  `<p>a</p>` + image + `<p>|b</p>`,
		`<p>a|</p><p>b</p>`:           `<p>a</p>` + image + `<p>|b</p>`,
		`<p>a|</p>` + image:           `<p>a</p>` + image + `<p>|</p>` + image,
		selected:                      image + image + `<p>|</p>`,
		`a<mention>|</mention>b`:      `<p>a<mention/></p>` + image + `<p>|b</p>`,
		`<link url="/u">a|b</link>`:   `<p><link url="/u">a</link></p>` + image + `<p><link url="/u">|b</link></p>`,
		list(item(`a|`) + item(`b`)):  list(item(`a`)) + image + list(item(`|b`)),
		list(item(`a`) + item(`|b`)):  list(item(`a`)) + image + list(item(`|b`)),
		`<quote><p>a|</p></quote>`:    `<quote><p>a</p>` + image + `<p>|</p></quote>`,
		`<row><cell>a|b</cell></row>`: `<row><cell>ab</cell></row>` + image + `<p>|</p>`,
	} {
		start(t, from).Paste(png).Want(want).Undo().Want(start(t, from).String())
	}
}

func TestAnEmbedIsItsOwnUndoStep(t *testing.T) {
	start(t, `|`).Type("a").Paste(png).Type("b").Undo().Want(`<p>a</p>` + image + `<p>|</p>`).Undo().Want(`a|`)
}

func TestWhatIsLeftToOthers(t *testing.T) {
	start(t, `a [word]`).Paste(png).Want(`a <link url="` + png + `">word</link>`)
	alone := func(markup string) *exttest.Harness { return exttest.New(t, markup, embeds.New(embeds.Options{})) }
	alone(`<code-block>a |</code-block>`).Paste(png).Want(`<code-block>a ` + png + `|</code-block>`)
	alone(`<code-block><code-line>|</code-line></code-block>`).Paste(png).Want(`<code-block><code-line>` + png + `|</code-line></code-block>`)
	alone(`<code>a |</code>`).Paste(png).Want(`<code>a ` + png + `|</code>`)
	alone(`|`).PasteData(alone(`[` + png + `]`).Copy()).Want(png + `|`)
}

func TestDroppedURLs(t *testing.T) {
	drop := func(uris string) *exttest.Harness {
		h, data := start(t, `<p>[x]</p><p>ab</p>`), view.NewData(view.URIList, uris)
		data.Set(view.PlainText, "title")
		_, err := h.Pipeline.Drop(view.DragEvent{Data: data, At: &model.Point{Path: model.Path{1, 0}, Offset: 1}})
		require.NoError(t, err)
		return h
	}
	drop("# two\r\n" + png + "\r\n" + vimeo + "\r\n").Want(`<p>x</p><p>a</p>` + image + `<video url="` + vimeo + `"/><p>|b</p>`)
	assert.NotContains(t, drop(png+"\r\nhttps://example.com/").String(), "<image")
}

func TestTheCaretAlwaysHasSomewhereToGo(t *testing.T) {
	for _, key := range []string{"Enter", "Shift+Enter", "Right", "Down"} {
		start(t, selected).Press(key).Want(image + `<p>|</p>`)
	}
	for _, key := range []string{"Left", "Up"} {
		start(t, selected).Press(key).Want(`<p>|</p>` + image)
	}
	start(t, `<quote>`+selected+`</quote>`).Press("Down").Want(`<quote>` + image + `</quote><p>|</p>`)
	start(t, selected+`<p>a</p>`).Press("Right").Want(image + `<p>|a</p>`)
	start(t, selected+image).Press("Enter").Want(image + `<p>|</p>` + image)
	start(t, image).Want(image).Type("ab").Want(image + `<p>ab|</p>`).Undo().Want(selected)
	start(t, selected+`<p></p>`).Type("a").Want(image + `<p>a|</p>`)
	start(t, selected).Paste("a\nb").Want(image + `<p>a</p><p>b|</p>`)
	start(t, selected).PasteData(start(t, `<b>[a]</b>`).Copy()).Want(image + `<p>a|</p>`)
	start(t, selected).Press("Backspace").Type("a").Want(`a|`)

	h := start(t, selected)
	_, err := h.Pipeline.CompositionStart(view.CompositionEvent{})
	require.NoError(t, err)
	h.Want(image + `<p>|</p>`)
}

func TestCommands(t *testing.T) {
	insert := func(ed *editor.Editor) error { return embeds.Insert(ed, png) }
	start(t, `a[b]c`).Do(insert).Want(`<p>a</p>` + image + `<p>|c</p>`).Undo().Want(`a[b]c`)
	start(t, `a`).Do(insert).Want(`<p>a</p>` + image + `<p>|</p>`)
	start(t, `<p></p>`).Do(insert).Want(image + `<p>|</p>`)

	h := start(t, `|`).Do(func(ed *editor.Editor) error {
		return embeds.InsertImage(ed, embeds.Image{URL: "/files/7", Alt: "A cat", Width: 4, Height: 3})
	}).Want(`<image url="/files/7" alt="A cat" width=4 height=3/><p>|</p>`)
	require.ErrorIs(t, embeds.InsertImage(h.Editor, embeds.Image{URL: "javascript:alert(1)"}), embeds.ErrURL)
	require.ErrorIs(t, embeds.InsertImage(h.Editor, embeds.Image{}), embeds.ErrURL)
	require.ErrorIs(t, embeds.Insert(h.Update().Editor, png), embeds.ErrOff)
}

func TestImageHTML(t *testing.T) {
	start(t, `<image url="a.png" alt="<x>" width=4 height=3 align="center">Cat</image><image url="javascript:alert(1)" width="wide"/>`).WantHTML(
		`<figure class="shale-image" style="text-align:center"><img src="a.png" alt="&lt;x&gt;" width="4" height="3" style="max-width:100%;height:auto">` +
			`</figure><p>Cat</p><figure class="shale-image"><img alt="" style="max-width:100%"></figure>`)
}

func TestAnImageStoredInsideTextIsKept(t *testing.T) {
	for from, want := range map[string]string{
		`<p>a` + image + `b` + image + `c</p>`:           `<p>a</p>` + image + `<p>b</p>` + image + `<p>c</p>`,
		`<p><text></text>` + image + `<text></text></p>`: image,
		`<p>a<link url="/u">` + image + `</link>b</p>`:   `<p>a</p>` + image + `<p>b</p>`,
	} {
		start(t, from).Want(want)
	}
}

func TestCopyAndPaste(t *testing.T) {
	data := start(t, `<image url="/7" alt="x">|</image>`).Copy()
	assert.Equal(t, "/7", data.Get(view.PlainText))
	start(t, `a|`).PasteData(data).Type("b").Want(`<p>a</p><image url="/7" alt="x"/><p>b|</p>`)
}

func TestAmongTheOtherBuiltinsInAnyOrder(t *testing.T) {
	list := append(richtext.All(), history.New(history.Options{}), paste.New(paste.Options{}), uploads.New(uploads.Options{}),
		mentions.New(mentions.Options{}), embeds.New(embeds.Options{}))
	link := view.NewData(view.PlainText, vimeo) // as a browser's address bar gives it
	link.Set(view.HTMLText, `<a href="`+vimeo+`">A video</a>`)
	for range 2 {
		exttest.New(t, `|`, list...).PasteData(link).Paste(png).Type("a").Want(`<video url="` + vimeo + `"/>` + image + `<p>a|</p>`)
		exttest.New(t, `[a]`, list...).Paste(png).Want(`<p><link url="` + png + `">a</link></p>`)
		exttest.New(t, `<code-block>|</>`, list...).Paste(png).Want(`<code-block>` + png + `|</>`)
		exttest.New(t, selected, list...).Press("Enter").Want(image + `<p>|</p>`)
		exttest.New(t, selected, list...).Press("Shift+Enter").Want(image + `<p>|</p>`)
		exttest.New(t, selected, list...).Paste("https://example.com/").Want(image + `<p><link url="https://example.com/">https://example.com/</link></p>`)
		exttest.New(t, selected, list...).PasteData(view.NewData(view.HTMLText, `<b>a</b>`)).Want(image + `<p><b>a|</b></p>`)
		slices.Reverse(list)
	}
}
