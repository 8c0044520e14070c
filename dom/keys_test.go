//go:build !js

package dom_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

func TestTyping(t *testing.T) {
	play(t, browsertest.Options{}, []story{
		{"letters and spaces", `|`, typing("a  b "), `a  b |`},
		{"markup stays text", `|`, typing("<b>&"), `\<b>&|`},
		{"Enter splits", `a|b`, typing("\n"), `<p>a</p><p>|b</p>`},
		{"over a selection", `<p>a[b</p><p>c]d</p>`, typing("x"), `ax|d`},
		{"after an emoji", `😀|`, typing("😀x"), `😀😀x|`},
		{"an emoji picker", `a|`, func(e *editor) { e.Commit("🇩🇪") }, `a🇩🇪|`},
		{"a soft break at the end", `a|`, press("Shift+Enter"), `a\n|`},
		{"on the line after a soft break", `a|`, press("Shift+Enter", "b"), `a\nb|`},
		{"Backspace takes a whole emoji", `a🧟‍♂️|`, press("Backspace"), `a|`},
		{"Backspace joins", `<p>a</p><p>|b</p>`, press("Backspace"), `a|b`},
		{"Delete", `a|bc`, press("Delete"), `a|c`},
		{"a word", `one two|`, press("Ctrl+Backspace"), `one |`},
		{"everything", `<p>a</p><picture/><p>b|</p>`, press("Mod+a", "Backspace"), `|`},
		{"a mark, then text", `a|`, press("Mod+b", "b", "Mod+b", "c"), `a<b>b</b>c|`},
		{"undo and redo", `|`, press("a", "Enter", "b", "Mod+z", "Mod+z", "Ctrl+y"), `<p>a</p><p>|</p>`},
		{"the browser's own formatting is refused", `[a]`, func(e *editor) { e.Command("superscript") }, `[a]`},
		{"a text that starts with U+FEFF", `\uFEFFa|`, press("b", "Left", "End"), `\uFEFFab|`},
		{"transpose", `ab|c`, func(e *editor) { e.Command("transpose") }, `acb|`},
		{"in a check item", `<check-list-item>|</check-list-item>`, typing("a"), `<check-list-item>a|</check-list-item>`},
	})
}

func TestMacHotkeys(t *testing.T) {
	play(t, browsertest.Options{Mac: true}, []story{
		{"Cmd+b", `[a]`, press("Meta+b"), `<b>[a]</b>`},
		{"Ctrl+z is not undo", `a|`, press("b", "Ctrl+z"), `ab|`},
		{"Cmd+z", `a|`, press("b", "Meta+z"), `a|`},
		{"Option+Backspace", `one two|`, press("Alt+Backspace"), `one |`},
		{"Option+Left", `one two|`, press("Alt+Left"), `one |two`},
		{"Ctrl+h", `ab|`, press("Ctrl+h"), `a|`},
	})
}

func TestDeletingALineStopsWhereItWraps(t *testing.T) {
	narrow := func(command string) func(*editor) {
		return func(e *editor) {
			e.Run(`ed.element.style.width = "10.5ch"`)
			e.Command(command)
		}
	}
	play(t, browsertest.Options{}, []story{
		{"backward", `aaaa bbbb cccc dd|dd`, narrow("deleteToBeginningOfLine"), `aaaa bbbb |dd`},
		{"forward", `aaaa bbbb cc|cc dddd`, narrow("deleteToEndOfLine"), `aaaa bbbb cc|`},
		{"at a block's start", `<p>a</p><p>|b</p>`, narrow("deleteToBeginningOfLine"), `a|b`},
	})
}

// correct sends what a browser does when a suggestion is chosen. The menu itself is beyond the DevTools protocol.
func correct(from, to int, text string) func(*editor) {
	return func(e *editor) {
		e.Run(`((from, to, text) => {
			const node = document.querySelector("[data-slate-string]").firstChild, dataTransfer = new DataTransfer();
			dataTransfer.setData("text/plain", text);
			const targetRanges = [new StaticRange({startContainer: node, startOffset: from, endContainer: node, endOffset: to})];
			ed.element.dispatchEvent(new InputEvent("beforeinput", {inputType: "insertReplacementText", dataTransfer, targetRanges, bubbles: true, cancelable: true}));
		})(%s, %s, %s)`, from, to, text)
	}
}

func TestSpellingCorrection(t *testing.T) {
	play(t, browsertest.Options{}, []story{
		{"of the selected word", `a [wrod] b`, correct(2, 6, "word"), `a word| b`},
		{"of the word at the caret", `a wr|od b`, correct(2, 6, "word"), `a word| b`},
		{"behind the caret", `a wrd and|`, correct(2, 5, "word"), `a word and|`},
		{"keeps the marks", `<b>wrd</b> b|`, correct(0, 3, "word"), `<b>word</b> b|`},
	})
}

func TestAFailedKeyChangesNothingAndIsReported(t *testing.T) {
	ed := start(t, `a|`)
	ed.Press("!", "F2", "b")
	ed.want(`ab|`)
	problems := ed.Problems()
	require.Len(t, problems, 2)
	assert.Contains(t, problems[0], "no shouting")
	assert.Contains(t, problems[1], "F2")
}

func TestReadOnly(t *testing.T) {
	ed := start(t, `one| two`)
	ed.do("readOnly", true)
	ed.Wait(`!ed.element.isContentEditable && ed.element.ariaReadOnly === "true"`)
	ed.ClickAt(ed.at("t|wo"), 2)
	ed.SetClipboard(map[string]string{"text/plain": "pasted"})
	ed.Press("x", "Backspace", "Enter", "Mod+b", "Mod+v", "Mod+x")
	ed.Drop(ed.at("o|ne"), map[string]string{"text/plain": "dropped"})
	ed.want(`one [two]`)
	ed.Press("Mod+c")
	assert.Equal(t, "two", ed.Clipboard()["text/plain"])
	assert.NotEmpty(t, ed.Clipboard()["application/x-slate-fragment"])
	ed.Press("Mod+a")
	ed.want(`[one two]`)

	ed.do("readOnly", false)
	ed.Type("x")
	ed.want(`x|`)
}
