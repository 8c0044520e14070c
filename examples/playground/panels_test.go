//go:build !js

package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

const activeOption = `document.getElementById(editor.getAttribute("aria-activedescendant"))?.querySelector("bdi").textContent`

func TestTheMentionListIsAListboxAtTheCaret(t *testing.T) {
	v := edit(t, `<bulleted-list><list-item>to </list-item></bulleted-list>`)
	v.Type("@a")
	v.wantEval("listbox", `document.getElementById(editor.getAttribute("aria-controls"))?.role`)
	v.wantEval("Ada Lovelace", activeOption)
	v.Wait(`(() => {
		const list = popover.getBoundingClientRect(), caret = getSelection().getRangeAt(0).getBoundingClientRect()
		return list.top >= caret.bottom && list.top - caret.bottom < 20 && Math.abs(list.left - caret.left) < 40
	})()`)
	v.Press("Down")
	v.wantEval("Alan Turing", activeOption)
	v.Press("Enter")
	v.gone("[role=listbox], #editor[aria-activedescendant], #editor[aria-controls]")
	v.Type(" @godel")
	v.Click("[role=option]")
	v.Type("!")
	v.want(`<bulleted-list><list-item>to <mention character="Alan Turing"/> <mention character="Kurt Gödel"/>!</list-item></bulleted-list>`)
}

func TestTheSlashMenuRunsCommands(t *testing.T) {
	v := edit(t, `<p></p>`)
	v.Type("/video\n")
	v.wantFocus(".prompt input")
	v.Press("Escape")
	v.Type("/")
	v.wantEval("Paragraph", activeOption)
	v.Press("Up")
	v.Wait(`(() => {
		const list = popover.getBoundingClientRect(), active = popover.querySelector("[aria-selected=true]").getBoundingClientRect()
		return popover.firstElementChild.scrollTop > 0 && active.bottom <= list.bottom && list.bottom <= innerHeight
	})()`)
	v.Type("h2\nPlans\n/bull")
	v.Click("[role=option]")
	v.Type("and/or /men\n")
	v.wantEval("Ada Lovelace", activeOption)
	v.Press("Enter")
	v.want(`<heading-two>Plans</heading-two><bulleted-list><list-item>and/or <mention character="Ada Lovelace"/></list-item></bulleted-list>`)
	v.Press("Mod+z", "Mod+z")
	v.want(`<heading-two>Plans</heading-two><bulleted-list><list-item>and/or /men</list-item></bulleted-list>`)
}

func TestTheSearchBarCountsStepsAndReplaces(t *testing.T) {
	v := open(t, setup{stored: storedDoc(`<p>a c<b>at</b></p>` + strings.Repeat(`<p>-</p>`, 60) + `<p>Cat</p>`)})
	v.Click(tool("search"))
	v.wantFocus(".shale-search input")
	v.Type("cat")
	v.wantText(".shale-search [role=status]", "1 of 2")
	v.wantEval("c,at,Cat", `[...editor.querySelectorAll("mark")].map(m => m.textContent)`)
	v.Press("Enter")
	v.wantText(".shale-search [role=status]", "2 of 2")
	v.Wait(`editor.querySelector("mark[aria-current]").getBoundingClientRect().bottom < innerHeight`)
	v.wantFocus(".shale-search input")
	assert.Empty(t, browsertest.Eval[string](v.Page, `document.querySelector('[data-tool=undo][aria-disabled=false]')?.outerHTML ?? ""`), "searching is no edit")

	v.Click(`[aria-label="Replace with"]`)
	v.Type("dog")
	v.clickButton("Replace all")
	v.wantText(".shale-search [role=status]", "No matches")
	v.want(`<p>a dog</p>` + strings.Repeat(`<p>-</p>`, 60) + `<p>dog</p>`)
	v.wantFocus("#editor") // the button is disabled now
	v.Press("Mod+z")
	v.wantText("#editor p:last-child", "Cat")
	v.Click(`[aria-label="Replace with"]`)
	v.Type("cat")
	v.clickButton("Replace all")
	v.wantText("#editor p:last-child", "dogcat")
	v.Press("Mod+z") // on the button, which still has matches
	v.wantText("#editor p:last-child", "Cat")
	v.Click(`[aria-label="Close search"]`)
	v.gone(".shale-search")
	v.wantFocus("#editor")

	v.Press("Mod+End", "Shift+Home", "Mod+f")
	v.wantText(".shale-search [role=status]", "2 of 2")
	v.Press("Escape")
	v.gone(".shale-search, #editor mark")
	v.wantSelected("Cat")
}

func TestSwitchingAndReorderingExtensionsWhileTyping(t *testing.T) {
	const mention = `<mention character="Ada"/>`
	v := edit(t, `<p>`+mention+`</p>`)
	flip := func(name string) { v.Click(row(name) + " [role=switch]") }
	v.Type("to ")
	flip("mentions")
	flip("shout")
	flip("leet")
	v.Type("to ")
	v.Click(row("leet") + " .up")
	v.Type("to @")
	v.gone("[role=listbox]")
	v.wantText(".reapply .count", "4")
	assert.Contains(t, v.text(".reapply .cause"), "order")
	flip("mentions")
	v.want(`<p>` + mention + `to TO T0 @</p>`)
	v.wantText("#editor .shale-mention", "@Ada")

	v.wantText(".reapply .undo", "Undo is ready")
	v.Press("Mod+z")
	v.want(`<p>` + mention + `</p>`)
	v.Press("Mod+Shift+z")
	v.want(`<p>` + mention + `to TO T0 @</p>`)

	v.run("a button and a shortcut go with their extension", func(v visit) {
		flip("richtext/headings")
		v.see(tool("heading-one") + `[aria-disabled="true"]`)
		v.Press("Escape")
		v.Type("\n# ")
		v.want(`<p>` + mention + `to TO T0 @</p><p># </p>`)
	})
	v.run("a declared order wins, and says so", func(v visit) {
		v.Click(row("embeds") + " .up")
		v.wantText(row("embeds")+" .moved", "runs later")
	})
	v.run("a row keeps the focus as the keyboard moves it", func(v visit) {
		v.Run(`document.querySelector(%s).focus()`, row("history")+" .down")
		v.Press("Enter", "Enter")
		v.wantEval("history", `document.querySelectorAll("[data-extension]")[2].dataset.extension`)
		v.wantFocus(row("history") + " .down")
	})
}

func TestTheTraceSaysWhoHandledEachKey(t *testing.T) {
	v := edit(t, `a`)
	v.Press("Mod+b")
	v.Type(" @")
	v.Press("Escape", "Shift+Enter", "F2")
	v.wantEval("F2 default,Shift+Enter richtext/soft-breaks,Escape mentions,@ default,Space default,Ctrl+b richtext/marks",
		`[...document.querySelectorAll(".trace summary")].slice(0, 6).map(s => s.children[0].textContent + " " + s.children[1].textContent)`)
	assert.Regexp(t, `history → mentions → slash → marks .*\(a command of marks\)`, v.text(".trace li:nth-child(6)"))
}

func TestThePageFitsAPhoneAndFollowsTheColourScheme(t *testing.T) {
	const brightness = `Math.min(...getComputedStyle(document.body).backgroundColor.match(/\d+/g)) > 128 ? "light" : "dark"`
	v := open(t, setup{Options: browsertest.Options{Width: 360, Height: 640, Dark: true}})
	v.wantEval("dark", brightness)
	v.setScheme("light")
	v.wantEval("light", brightness)
	v.Click(tool("search"))
	v.Click("#editor h1")
	v.Press("End")
	v.Type(" @")
	v.see("[role=listbox]")
	v.wantEval("true", `document.documentElement.scrollWidth <= innerWidth && popover.getBoundingClientRect().right <= innerWidth`)
	v.wantEval("", `performance.getEntriesByType("resource").map(r => r.name).filter(url => !url.startsWith(origin))`)
}
