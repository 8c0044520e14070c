package exttest

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/ext/exttest/internal/source"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// reach is what sets the extension off: what it declares, and what its hooks turn out to react to.
type reach struct {
	requires []string
	// words are the texts in its code and in its keys.
	words []string
	kinds []kind
	// docs have its content, and made are those that it made itself.
	docs, made, hintedDocs []string
	triggers               []script.Step
	hotkeys, events        []string
	// acts holds the calls that a hook answered with an edit of its own, at a caret.
	acts map[act]bool
}

// act is a hook, and its argument if that tells calls apart.
type act struct{ hook, arg string }

func actOf(call watch.Call) act {
	switch arg := call.Arg.(type) {
	case view.KeyEvent:
		return act{call.Hook, arg.String()}
	case view.InputEvent:
		return act{call.Hook, arg.Type + arg.Text}
	case string:
		if call.Hook == "InsertText" {
			return act{call.Hook, arg}
		}
	}
	return act{hook: call.Hook}
}

func (c *checker) readSource() {
	const mostWords, longest = 80, 80
	var values []any
	var keys []string
	for _, build := range c.builds {
		x := build()
		values, c.reach.requires = append(values, x, build), append(c.reach.requires, x.Requires...)
		for _, hook := range slices.Sorted(maps.Keys(x.HookKeys)) {
			x.Keys = append(slices.Clip(x.Keys), x.HookKeys[hook]...)
		}
		for _, key := range x.Keys {
			keys = append(keys, textsOf(key)...)
		}
	}
	c.code = source.Read(values...)
	words := lo.Filter(lo.Uniq(append(keys, c.code.Literals...)), func(word string, _ int) bool {
		return word != "" && len(word) <= longest && strings.ToValidUTF8(word, "") == word
	})
	c.reach.words = lo.Slice(words, 0, mostWords)
}

func textsOf(key any) []string {
	switch key := key.(type) {
	case string:
		return []string{key}
	case []string:
		return lo.Slice(key, 0, 4)
	case map[string]string:
		return lo.Slice(slices.Sorted(maps.Keys(key)), 0, 4)
	case *regexp.Regexp:
		if key != nil {
			return []string{key.String()}
		}
	}
	return nil
}

// fewVariants is how many the costliest searches are made for. Variants mostly differ only in their data.
const fewVariants = 3

// survey fills in the reach, for all the builds together.
func (c *checker) survey() {
	c.seat, c.reach.acts = alone, map[act]bool{}
	for c.variant = range c.builds {
		c.surveyDeclarations()
	}
	for c.variant = range min(len(c.builds), fewVariants) {
		c.surveyKinds()
		c.surveyKeys()
		c.surveyTexts()
	}
	c.variant = 0
	c.surveyEffects()
}

func (r *reach) addKind(k kind) {
	if !slices.Contains(r.kinds, k) {
		r.kinds, r.docs = append(r.kinds, k), append(r.docs, k.docs()...)
	}
}

func (r *reach) add(steps ...script.Step) { r.triggers = lo.Uniq(append(r.triggers, steps...)) }

func (r *reach) addHotkey(hotkey string) {
	r.hotkeys = lo.Uniq(append(r.hotkeys, hotkey))
	r.add(pressing(hotkey))
}

func (c *checker) surveyDeclarations() {
	x, r := c.build(), &c.reach
	e := c.open(emptyDoc, x)
	defer e.close()
	if e.p == nil {
		return
	}
	declared := e.p.Editor().Schema()
	for _, el := range x.Elements {
		r.addKind(declaredKind(declared, &el, r.words))
		if len(el.Props) > 0 { // a stored element may lack any of them
			bare := elementKind(el.Type, model.Props{})
			bare.inline, bare.void = el.Inline, el.Void
			r.docs = append(r.docs, bare.block("é|"))
		}
	}
	for _, mark := range x.Marks {
		for _, value := range lo.Slice(markValues(declared, mark.Name, r.words), 0, 1) {
			r.addKind(markKind(mark.Name, value))
		}
	}
	for _, shared := range x.Props {
		props, _ := sampleProps([]schema.Prop{shared.Prop}, 0, r.words)
		r.addKind(elementKind(lo.FirstOr(shared.On, schema.ParagraphType), props))
	}
	for _, command := range x.Commands {
		if command.Prompt == "" {
			r.add(script.Step{Verb: script.Run, Text: command.Name})
		} else {
			for _, value := range []string{"é😀", "https://example.com/a", "2", ""} {
				r.add(script.Step{Verb: script.Run, Text: command.Name, Value: value})
			}
		}
		if state, ok := e.p.Command(command.Name); ok && command.Prompt == "" {
			lo.ForEach(state.Hotkeys, func(hotkey string, _ int) { r.addHotkey(hotkey) })
		}
	}
	for _, rule := range x.Rules {
		for _, text := range sample.Rule(rule, r.words) {
			r.add(typing(text))
		}
	}
}

func markValues(declared *schema.Schema, name string, words []string) []model.Value {
	return sample.Values(declared.Mark(name).Value, words)
}

// watched opens a session whose calls of the extension's hooks are added to a list.
func (c *checker) watched(markup string, x ext.Extension) (*session, *[]watch.Call) {
	calls := new([]watch.Call)
	return c.open(markup, watch.Extension(x, func(call watch.Call) { *calls = append(*calls, call) })), calls
}

// noteActs reports whether any call was the hook's own doing.
func (c *checker) noteActs(calls []watch.Call, atCaret bool) (reacted bool) {
	for _, call := range calls {
		reacted = reacted || !call.Passed
		if !call.Passed && !call.Failed && call.Edited && atCaret {
			c.reach.acts[actOf(call)] = true
		}
	}
	return reacted
}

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
			fmt.Fprint(&b, len(maps.Collect(n.Attrs())), len(maps.Collect(n.Styles())))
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
	own := lo.Filter(*calls, func(call watch.Call, _ int) bool { return !call.Passed })
	c.noteActs(own, !strings.Contains(s.Start, "["))
	fmt.Fprint(&b, lo.Uniq(lo.Map(own, func(call watch.Call, _ int) string { return call.Hook })), len(e.errs))
	return b.String()
}

var identifier = regexp.MustCompile(`^[a-zA-Z][\w-]+$`)

// surveyKinds tries each word, and the standard names, as a type, a property and a mark.
func (c *checker) surveyKinds() {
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
	const most = 6 // of each sort
	for _, as := range []func(string) kind{asType, asProp, asMark} {
		usual, found := conduct(as("probe-unknown")), 0
		for _, name := range lo.Uniq(names) {
			if found < most && ed.Schema().Element(name) == nil && ed.Schema().Mark(name) == nil && conduct(as(name)) != usual {
				c.reach.addKind(as(name))
				found++
			}
		}
	}
}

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
			return c.noteActs([]watch.Call{call}, doc != expandedDoc) && call.Hook != "", call.Edited
		}
		if e.p == nil {
			continue
		}
		takesAll, _ := offer(strangeKey)
		for _, key := range everyKey {
			found := 0
			for _, chord := range everyChord {
				if taken, edited := offer(chord + key); taken && (edited || !takesAll) && found < mostOfOneKey && len(c.reach.hotkeys) < most {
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

func (c *checker) textAfter(s script.Script) string {
	e := c.open(s.Start, c.build())
	defer e.close()
	if _ = e.run(s.Steps...); e.p == nil {
		return ""
	}
	return e.p.Value().Text()
}

// surveyEffects sets off all that is known, and notes the content that this makes and the handlers that are drawn.
func (c *checker) surveyEffects() {
	const mostMade = 12
	r := &c.reach
	visit := func(s script.Script) (markup string) {
		e, calls := c.watched(s.Start, c.build())
		defer e.close()
		if _ = e.run(s.Steps...); e.p == nil {
			return ""
		}
		c.noteActs(*calls, !strings.Contains(s.Start, "["))
		for _, h := range e.handlers() {
			r.events = lo.Uniq(append(r.events, h.event))
		}
		return markupOf(e.p.Editor())
	}
	for _, trigger := range r.triggers {
		for _, doc := range []string{emptyDoc, endDoc, expandedDoc} {
			made := visit(from(doc, trigger))
			if _, _, err := notation.Parse(made); err == nil && len(r.made) < mostMade && !slices.Contains(r.made, made) && made != doc {
				r.made = append(r.made, made)
			}
		}
	}
	for _, doc := range slices.Concat(plainDocs, []string{startDoc}, r.docs, r.made) {
		visit(from(doc))
		for _, edit := range edits {
			visit(from(doc, edit))
		}
	}
	for _, event := range r.events {
		r.add(script.Step{Verb: script.Handle, Text: event})
	}
	c.surveyGoroutines()
}
