//go:build !js

package main

import (
	"bytes"
	"net/http"
	"strconv"
	"testing"

	"github.com/shale-editor/shale/examples/playground/internal/app"
)

func (v visit) wantSelected(text string) {
	v.t.Helper()
	v.wantFocus("#editor")
	v.wantEval(text, `getSelection()`)
}

// Package ui tests what each button does. These are about the page: the pointer, the focus and the selection.
func TestToolbarButtonsKeepTheSelection(t *testing.T) {
	v := edit(t, `<p>one two</p>`)
	v.wantEval(strconv.Itoa(len(app.Tools)), `document.querySelectorAll("#toolbar [data-tool]").length`)
	v.Press("Mod+Shift+Left")
	for _, step := range [][2]string{
		{tool("center"), `<p align="center">one two</p>`},
		{".shale-floating " + command("bold"), `<p align="center">one <b>two</b></p>`},
		{tool("undo"), `<p align="center">one two</p>`},
	} {
		v.Click(step[0])
		v.see(step[0] + " .tip")
		v.want(step[1])
		v.wantSelected("two")
	}
	v.Click(command("more"))
	v.Click(command("superscript"))
	v.wantText("#editor sup", "two")
	v.wantSelected("two")

	v.run("the keyboard", func(v visit) {
		v.Press("Right", "Shift+Tab")
		v.wantFocus(tool("undo"))
		v.Press("Left")
		v.wantFocus(tool("search"))
		v.Press("Home", "Right", "Right", "Enter")
		v.see("#editor h1")
		v.wantFocus("#editor")
		v.Press("Tab")
		v.wantFocus("aside *")
	})
	v.run("Alt+F10 from code, a list and a table", func(v visit) {
		v.Click("#editor h1")
		for _, typed := range []string{"/code b\n", "/bull\n", "/table\n"} {
			v.Press("Mod+a", "Backspace", "Backspace")
			v.Type(typed)
			v.Press("Alt+F10")
			v.wantFocus("#toolbar button")
			v.Press("Escape")
			v.wantFocus("#editor")
		}
		v.Press("Alt+F10", "Alt+F10", "Enter")
		v.wantEval("4", `editor.querySelectorAll("tbody tr").length`)
		v.Click(command("table-delete"))
		v.gone("#editor table, .shale-floating")
		v.wantFocus("#editor")
	})
}

func TestTheLinkButtonInsertsEditsAndRemoves(t *testing.T) {
	v := edit(t, `one two`)
	v.Press("Mod+Shift+Left")
	v.Click(tool("link"))
	v.wantFocus(".prompt input")
	v.Type("javascript:x\n")
	v.see(".prompt [role=alert]")
	v.Press("Mod+a")
	v.Type("a.example/b\n")
	v.want(`one <link url="https://a.example/b">two</link>`)
	v.wantSelected("two")

	v.Click("#editor a")
	v.wantText(".link-card a", "https://a.example/b")
	v.Press("Mod+k")
	v.wantFocus(".prompt input")
	v.Type("/c\n")
	v.want(`one <link url="/c">two</link>`)

	v.Press("Mod+k")
	v.wantFocus(".prompt input")
	v.Press("Escape")
	v.wantFocus("#editor")
	v.clickButton("Remove")
	v.want(`one two`)
}

func TestAnImageFromAURLThatIsTypedPastedOrDropped(t *testing.T) {
	mux := http.NewServeMux()
	mux.Handle("/", siteOn(t, storeIn(t, t.TempDir())))
	mux.HandleFunc("/pictures/", func(w http.ResponseWriter, _ *http.Request) { _, _ = bytes.NewReader(picture(t, 40, 20)).WriteTo(w) })
	v := open(t, setup{site: mux, stored: storedDoc(`a`)})
	v.Click("#editor")
	v.Click(tool("embed"))
	v.wantFocus(".prompt input")
	v.Type("/pictures/typed\n")
	v.wantFocus("#editor")
	v.SetClipboard(map[string]string{"text/plain": v.url + "/pictures/pasted.png"})
	v.Press("Mod+v")
	v.wantEval("2", `document.querySelectorAll("#editor img").length`)
	v.Drop(v.Center("#editor p:last-child"), map[string]string{"text/uri-list": v.url + "/pictures/dropped.png"})
	v.wantEval("typed 40,pasted.png 40,dropped.png 40", `[...document.querySelectorAll("#editor img")].map(i => i.src.split("/").pop() + " " + i.naturalWidth)`)
}

func TestTypingADocument(t *testing.T) {
	v := edit(t, `<p></p>`)
	v.see("[data-slate-placeholder]")
	v.Type("# A\n- b\n")
	v.Press("Tab")
	v.Type("c\n\n\n> d\n\n``` e\n\n\n[] f")
	v.Click(".check-list-item input")
	v.Type("g")
	const rest = `<heading-one>A</heading-one>` +
		`<bulleted-list><list-item><p>b</p><bulleted-list><list-item>c</list-item></bulleted-list></list-item></bulleted-list>` +
		`<block-quote><p>d</p></block-quote><code-block>e</code-block>`
	v.want(rest + `<check-list-item checked>fg</check-list-item>`)
	v.see(".check-list-item input:checked")
	v.Press("Mod+z", "Mod+z")
	v.want(rest + `<check-list-item checked=false>f</check-list-item>`)
	v.see(".check-list-item input:not(:checked)")
}

func TestPastingFromGoogleDocsAndWord(t *testing.T) {
	const word = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><style>p.MsoNormal {margin:0}</style></head><body><!--StartFragment-->
<p class=MsoNormal>a <b>b</b><o:p></o:p></p>
<p class=MsoListParagraph style='mso-list:l1 level1 lfo1'><![if !supportLists]><span style='mso-list:Ignore'>·<span>&nbsp; </span></span><![endif]>c</p>
<p class=MsoListParagraph style='mso-list:l1 level2 lfo1'><![if !supportLists]><span style='mso-list:Ignore'>o<span>&nbsp; </span></span><![endif]>d</p>
<!--EndFragment--></body></html>`
	const docs = `<meta charset="utf-8"><b style="font-weight:normal" id="docs-internal-guid-1">` +
		`<p dir="ltr"><span style="font-weight:400">a </span><span style="font-weight:700">b</span></p>` +
		`<ul><li aria-level="1"><p role="presentation"><span style="font-weight:400">c</span></p></li>` +
		`<ul><li aria-level="2"><p role="presentation"><span style="font-weight:400">d</span></p></li></ul></ul></b>`
	v := edit(t, `<p></p>`)
	for name, html := range map[string]string{"Word": word, "Google Docs": docs} {
		v.run(name, func(v visit) {
			v.SetClipboard(map[string]string{"text/html": html, "text/plain": "a b\nc\nd"})
			v.Press("Mod+v")
			v.want(`<p>a <b>b</b></p><bulleted-list><list-item><p>c</p><bulleted-list><list-item>d</list-item></bulleted-list></list-item></bulleted-list>`)
			v.Press("Mod+z")
			v.want(`<p></p>`)
		})
	}
}
