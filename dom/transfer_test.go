//go:build !js

package dom_test

import (
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
	"github.com/shale-editor/shale/view"
)

func paste(formats map[string]string) func(*editor) {
	return func(e *editor) {
		e.SetClipboard(formats)
		e.Press("Mod+v")
	}
}

func TestClipboard(t *testing.T) {
	fromSlate := base64.StdEncoding.EncodeToString([]byte(url.PathEscape(`[{"type":"paragraph","children":[{"text":"é😀","bold":true}]}]`)))
	play(t, browsertest.Options{}, []story{
		{"copy keeps marks and voids", `[a<b>b</b><chip/>c]d`, press("Mod+c", "End", "Mod+v"), `a<b>b</b><chip/>cda<b>b</b><chip/>c|`},
		{"cut", `a[b]c`, press("Mod+x", "End", "Mod+v"), `acb|`},
		{"cut a selected void", `a<chip>|</chip>b`, press("Mod+x", "End", "Mod+v", "c"), `ab<chip/>c|`},
		{"copy a selected block void", `<picture>|</picture><p></p>`, press("Mod+c", "Right", "Mod+v"), `<picture/><picture>|</picture>`},
		{"cut a void that ends the document", `<p>|a</p><picture/>`, then(clickOn("img"), press("Mod+x", "b", "Mod+v")), `<p>ab</p><picture>|</picture>`},
		{"lines of text", `a|`, paste(map[string]string{view.PlainText: "b\r\n<c>"}), `<p>ab</p><p>\<c>|</p>`},
		{"from a Slate app", `|`, paste(map[string]string{view.SlateFragment: fromSlate, view.PlainText: "x"}), `<b>é😀|</b>`},
		{"from a Slate app, in HTML", `|`, paste(map[string]string{view.HTMLText: `<span data-slate-fragment="` + fromSlate + `">x</span>`}), `<b>é😀|</b>`},
		{"copying nothing leaves the clipboard", `a|`, then(paste(map[string]string{view.PlainText: "b"}), press("Mod+c", "Mod+v")), `abb|`},
	})
}

func TestACopyIsInSlatesFormat(t *testing.T) {
	ed := start(t, `<p>[é <b>b</b></p><heading-one></heading-one><p>c]</p>`)
	ed.Press("Mod+c")
	copied := ed.Clipboard()
	assert.JSONEq(t, ed.text("ed.value()"), ed.text("decodeURIComponent(atob(%s))", copied[view.SlateFragment]))
	assert.Equal(t, "é b\n\nc", copied[view.PlainText])
	assert.Contains(t, copied[view.HTMLText], `data-slate-fragment="`+copied[view.SlateFragment])
	assert.NotContains(t, copied[view.HTMLText], "Heading", "the placeholder")
}

func TestDragAndDrop(t *testing.T) {
	drag := func(from, to string) func(*editor) { return func(e *editor) { e.Drag(e.at(from), e.at(to)) } }
	text := map[string]string{view.PlainText: "new"}
	play(t, browsertest.Options{}, []story{
		{"moves the selection forward", `<b>[one]</b> two`, drag("o|ne", "tw|o"), ` tw<b>one|</b>o`},
		{"moves it to another block", `<p>one</p><p>[two] x</p>`, drag("t|wo", "o|ne"), `<p>otwo|ne</p><p> x</p>`},
		{"onto itself", `[one two]`, drag("o|ne", "tw|o"), `[one two]`},
		{"an image", `<picture/><p>|one</p>`, func(e *editor) { e.Drag(e.Center("img"), e.at("one|")) }, `<p>one</p><picture>|</picture>`},
		{"text from outside", `|one two`, func(e *editor) { e.Drop(e.at("t|wo"), text) }, `one tnew|wo`},
		{"text onto a void", `<p>|a</p><picture/>`, func(e *editor) { e.Drop(e.Center("img"), text) }, `<p>a</p><picture/><p>new|</p>`},
		{"outside text after a move is no move", `[one] two`, then(drag("o|ne", "two|"), press("Shift+Left"),
			func(e *editor) { e.Drop(e.at("t|wo"), text) }), ` tnew|woone`},
	})
}

func TestDraggingToAnotherEditorCopies(t *testing.T) {
	one := start(t, `a <b>[bold]</b>`)
	two := mount(t, one.Page, "two", `xy`, nil)
	one.Drag(one.at("bo|ld"), two.at("x|y"))
	two.want(`x<b>bold|</b>y`)
	one.want(`a <b>[bold]</b>`)
	assert.Equal(t, "two", one.text("document.activeElement.id"))
}

func TestDroppedFilesCanBeRead(t *testing.T) {
	ed := start(t, `one|`)
	large := make([]byte, 2<<20+5)
	_, _ = rand.NewChaCha8([32]byte{}).Read(large)
	var paths, want []string
	for i, content := range [][]byte{large, {}} {
		name := fmt.Sprintf("é%d.png", i)
		paths = append(paths, filepath.Join(t.TempDir(), name))
		require.NoError(t, os.WriteFile(paths[i], content, 0o600))
		want = append(want, fmt.Sprintf("file %s image/png %d=%[2]d %x", name, len(content), sha256.Sum256(content)))
	}
	ed.DropFiles(ed.at("o|ne"), paths...)
	ed.Wait(`ed.log.filter(line => line.startsWith("file")).length === 2`)
	assert.Subset(t, ed.takeLog(), want)
	ed.want(`o|ne`)
}

func TestEveryEventHookFires(t *testing.T) {
	ed := start(t, `|`)
	ed.Type("one two")
	compose("é", "´")(ed)
	ed.ClickAt(ed.at("o|ne"), 2)
	ed.Drag(ed.at("o|ne"), ed.at("tw|o"))
	ed.Press("Mod+a", "Mod+c", "Mod+x", "Mod+v", "Shift+Tab", "Tab")
	assert.Subset(t, ed.takeLog(), []string{
		"keyDown o", "beforeInput insertText", "compositionStart ", "compositionUpdate ´", "compositionEnd é", "click 2",
		"dragStart", "dragOver", "drop", "copy", "cut", "paste", "blur", "focus",
	})
}
