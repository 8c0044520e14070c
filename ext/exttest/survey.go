package exttest

import (
	"maps"
	"regexp"
	"slices"
	"strings"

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
	// worded are documents with a text that it decorates.
	worded          []string
	triggers        []script.Step
	hotkeys, events []string
	// answers are values that the commands with a prompt accept.
	answers map[string][]string
	// acts holds the calls that a hook answered with an edit of its own, at a caret or in its own content.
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
	c.surveyMenus()
	c.surveyPrompts()
	c.surveyEffects()
	c.surveyWordings()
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
		k := declaredKind(declared, &el, r.words)
		if r.addKind(k); el.Holds == schema.HoldsEither {
			k.open, k.close = k.open+"<p>", "</p>"+k.close
			r.addKind(k)
		}
		if large := enlarged(declared, el, r.words); el.Void && large != k && len(el.Parents) == 0 {
			r.addKind(large)
		}
		if len(el.Props) > 0 { // a stored element may lack any of them
			bare := kindWith(el, model.Props{})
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
			for _, value := range []string{"é😀", "https://example.com/a", "2", "two", ""} {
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
		c.noteActs(*calls, !strings.Contains(s.Start, "[") || slices.Contains(r.docs, s.Start))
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

// surveyWordings has each text twice, so that what is done to one should show in the other.
func (c *checker) surveyWordings() {
	const most = 9
	if !hasRenderHook(c.build()) {
		return
	}
	for _, text := range c.reach.typed() {
		word := []rune(strings.TrimSpace(text))
		if len(word) == 0 || len(c.reach.worded) >= most || c.conduct(from(paragraph.block(escaped(text)))) == c.conduct(from(paragraph.block("qz"))) {
			continue
		}
		head, tail := escaped(string(word[:1])), escaped(string(word[1:]))
		for _, selected := range []string{head + "|" + tail, "[" + head + tail + "]", head + tail + " é|"} {
			c.reach.worded = append(c.reach.worded, paragraph.block(head+tail+" é")+paragraph.block(selected)+"<p>three</p>")
		}
	}
}

// typed returns the texts that set the extension off.
func (r *reach) typed() []string {
	return lo.FilterMap(r.triggers, func(step script.Step, _ int) (string, bool) { return step.Text, step.Verb == script.Type })
}

// wordy returns a document in which each of its words stands several times, as a second match of a search does.
func (r *reach) wordy() string {
	doc := `<p>éa|bé</p>`
	for _, word := range lo.Uniq(append(lo.Slice(r.typed(), 0, 6), lo.Slice(r.words, 0, 12)...)) {
		word = escaped(strings.TrimSpace(word))
		doc += paragraph.block("é " + word + " é " + word + " " + word)
	}
	return doc
}
