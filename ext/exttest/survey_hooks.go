package exttest

import (
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// The searches here find out what hand-written hooks react to.

// conduct plays a session, and describes what the extension did in a way that leaves out names and texts.
func (c *checker) conduct(s script.Script) string {
	e, calls := c.watched(s.Start, c.build())
	defer e.close()
	if e.p == nil {
		return "it does not open"
	}
	var b strings.Builder
	var shape func(n *view.Node)
	shape = func(n *view.Node) {
		if b.WriteString(n.Tag()); !n.IsText() {
			attrs := maps.Collect(n.Attrs())
			delete(attrs, "dir") // which the editor gives any block with a letter
			fmt.Fprint(&b, len(attrs), len(maps.Collect(n.Styles())))
		}
		for _, child := range n.Children() {
			shape(child)
		}
	}
	tree, _ := e.p.Render() // a session reports the errors
	shape(tree)
	_ = e.run(s.Steps...)
	tree, _ = e.p.Render()
	shape(tree)
	decorations, _ := e.p.Decorations()
	fmt.Fprint(&b, len(decorations))
	own := lo.Filter(*calls, func(call watch.Call, _ int) bool { return !call.Passed })
	c.noteActs(own, !strings.Contains(s.Start, "["))
	fmt.Fprint(&b, lo.Uniq(lo.Map(own, func(call watch.Call, _ int) string { return call.Hook })), len(e.errs))
	return b.String()
}

// hasHooks tells an extension that has more than declarations, commands and rules.
func hasHooks(x ext.Extension) bool {
	x.Setup, x.Teardown = nil, nil
	for _, value := range reflect.ValueOf(x).Fields() {
		if value.Kind() == reflect.Func && !value.IsNil() {
			return true
		}
	}
	return false
}

var identifier = regexp.MustCompile(`^[a-zA-Z][\w-]+$`)

// surveyKinds tries each word, and the standard names, as a type, a property and a mark.
func (c *checker) surveyKinds() {
	if !hasHooks(c.build()) {
		return
	}
	names := lo.Filter(c.reach.words, func(word string, _ int) bool {
		return identifier.MatchString(word) && word != "type" && word != "text" && word != "children"
	})
	for el := range schema.Standard().Elements() {
		names = append(names, el.Type)
	}
	for mark := range schema.Standard().Marks() {
		names = append(names, mark.Name)
	}
	e := c.open(emptyDoc, c.build())
	defer e.close()
	if e.p == nil {
		return
	}
	ed := e.p.Editor()
	asType := func(name string) kind {
		var props model.Props
		if el := schema.Standard().Element(name); el != nil {
			props, _ = sampleProps(el.Props, 0, nil)
		}
		k, n := elementKind(name, props), model.Element(name).With(props)
		k.inline, k.void = ed.IsInline(n), ed.IsVoid(n)
		return k
	}
	asProp := func(name string) kind { return elementKind(schema.ParagraphType, model.Prop(name, true)) }
	asMark := func(name string) kind { return markKind(name, model.Bool(true)) }
	conduct := func(k kind) string {
		return c.conduct(from(k.among("|a"), pressing("Tab"), pressing("Delete"), typing("a"), pressing("Enter"), pressing("Enter"), pressing("Backspace")))
	}
	names = lo.Filter(lo.Uniq(names), func(name string, _ int) bool {
		return ed.Schema().Element(name) == nil && ed.Schema().Mark(name) == nil
	})
	search := func(as func(string) kind) {
		const most = 6
		usual, found := conduct(as(unknown)), 0
		for _, name := range names {
			if found < most && conduct(as(name)) != usual {
				c.reach.addKind(as(name))
				found++
			}
		}
	}
	search(asType)
	// Properties and marks are first tried all at once, since most extensions care for none.
	all := lo.Reduce(names, func(props model.Props, name string, _ int) model.Props { return props.With(name, model.Bool(true)) }, model.Props{})
	if conduct(elementKind(schema.ParagraphType, all)) != conduct(asProp(unknown)) {
		search(asProp)
	}
	if conduct(marksKind(unknown, all)) != conduct(asMark(unknown)) {
		search(asMark)
	}
}

const unknown = "probe-unknown"

var (
	everyKey = append(strings.Split("abcdefghijklmnopqrstuvwxyz0123456789`-=[]\\;',./\"(){}<>*_#@!?:~", ""), strings.Fields(
		"Space Enter Tab Escape Backspace Delete Left Right Up Down Home End PageUp PageDown F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12")...)
	everyChord = []string{"", "Mod+", "Alt+", "Shift+", "Mod+Shift+", "Mod+Alt+", "Alt+Shift+", "Mod+Alt+Shift+"}
)

// surveyKeys offers every key to a KeyDown hook, and keeps those that it takes.
func (c *checker) surveyKeys() {
	if c.build().KeyDown == nil {
		return
	}
	const most, mostOfOneKey = 24, 2
	docs := []string{midDoc, expandedDoc}
	for _, k := range lo.Slice(c.reach.kinds, 0, 4) {
		docs = append(docs, k.among("éa|bé"))
	}
	for _, doc := range docs {
		e, calls := c.watched(doc, c.build())
		offer := func(hotkey string) (taken, edited bool) {
			ev, _ := view.ParseHotkey(hotkey, false) // they are all well formed
			*calls = nil
			_ = e.p.Editor().Do(func() error {
				_, _ = e.p.KeyDown(ev)
				return errDoomed
			})
			call, _ := lo.Find(*calls, func(call watch.Call) bool { return call.Hook == "KeyDown" })
			if call.EditedFirst() {
				return true, true
			}
			return c.noteActs([]watch.Call{call}, doc != expandedDoc) && call.Hook != "", call.Edited
		}
		if e.p == nil {
			continue
		}
		takesAll, editsAll := offer(strangeKey)
		for _, key := range everyKey {
			found := 0
			for _, chord := range everyChord {
				if taken, edited := offer(chord + key); taken && (edited && !editsAll || !takesAll) && found < mostOfOneKey && len(c.reach.hotkeys) < most {
					c.reach.addHotkey(chord + key)
					found++
				}
			}
		}
		e.finishWork()
		e.close()
	}
}

var (
	usualTexts  = []string{"# ", "- ", "> ", "1. ", "@é", "#é", ":é:", "/", "*é*", "--", "...", `"`, "(", "https://example.com/a "}
	usualPastes = []script.Step{
		pasting("https://example.com/é"), pasting("https://example.com/a.png"), pasting("é\n\n# b\tc"),
		{Verb: script.PasteHTML, Text: `<h1>é</h1><p><b>a</b> <a href="https://example.com/">b</a></p>`, Value: "é\na b"},
	}
	usualInputs = strings.Fields("formatBold formatItalic formatIndent formatOutdent formatJustifyCenter insertOrderedList insertUnorderedList insertHorizontalRule")
)

// surveyTexts types and pastes each word, and keeps those that go otherwise than plain letters do.
func (c *checker) surveyTexts() {
	const most = 24
	x, found := c.build(), 0
	var texts []string
	for _, word := range c.reach.words {
		if strings.ContainsAny(word, `\[+*$^`) {
			texts = append(texts, sample.Expression(word)...)
		}
		if texts = append(texts, word+" "); !strings.ContainsFunc(word, unicode.IsLetter) { // a sign may open or enclose something
			texts = append(texts, word, word+"é"+word)
		}
	}
	for _, step := range []func(string) script.Step{typing, pasting} {
		// What the text became is told apart from what was given, so that a replacement shows.
		conduct := func(text string) (all string) {
			for _, doc := range []string{emptyDoc, endDoc} {
				all += c.conduct(from(doc, confirmed(step(text))...)) + fmt.Sprint(strings.HasSuffix(c.textAfter(from(doc, step(text))), text))
			}
			return all
		}
		usual := conduct("qz")
		for _, text := range lo.Uniq(append(texts, usualTexts...)) {
			if found < most && !strings.Contains(strings.TrimRight(text, "\n"), "\n") && conduct(text) != usual {
				c.reach.add(step(text))
				found++
			}
		}
		if x.Paste == nil && x.InsertData == nil {
			break
		}
		c.reach.add(usualPastes...)
	}
	if x.BeforeInput != nil {
		usual := c.conduct(from(expandedDoc, script.Step{Verb: script.Input, Text: strangeInput}))
		for _, input := range slices.Concat(lo.Filter(c.reach.words, func(word string, _ int) bool { return identifier.MatchString(word) }), usualInputs) {
			if step := (script.Step{Verb: script.Input, Text: input}); c.conduct(from(expandedDoc, step)) != usual {
				c.reach.add(step)
			}
		}
	}
}
