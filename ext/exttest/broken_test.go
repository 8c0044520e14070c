package exttest_test

import (
	"errors"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

type (
	build    = func() ext.Extension
	nextText = func(string) error
)

// subject is an extension to check, named "x", and the faults that it has.
type subject struct {
	faults []exttest.Fault
	opts   exttest.CheckOptions
	builds []build
}

func fixed(x ext.Extension) build {
	x.Name = "x"
	return func() ext.Extension { return x }
}

func has(fault exttest.Fault, builds ...build) subject {
	return subject{faults: []exttest.Fault{fault}, builds: builds}
}

func (s subject) with(opts exttest.CheckOptions) subject {
	s.opts = opts
	return s
}

var (
	count       = ext.NewState[int]()
	withHistory = exttest.CheckOptions{With: []ext.Extension{history.New(history.Options{})}}
	succeed     = func(*editor.Editor) error { return nil }
)

func wrapText(ed *editor.Editor, change func(string) string) {
	next := ed.Methods.InsertText
	ed.Methods.InsertText = func(text string) error { return next(change(text)) }
}

// numbering types a number from the counter before each text.
func numbering(counter func(*editor.Editor) int) ext.Extension {
	return ext.Extension{Name: "x", InsertText: func(ed *editor.Editor, text string, next nextText) error {
		return next(strconv.Itoa(counter(ed)) + text)
	}}
}

func countUp(ed *editor.Editor) int {
	count.Set(ed, count.Get(ed)+1)
	return count.Get(ed)
}

func suffix(text string, keys ...any) build {
	return fixed(ext.Extension{Keys: keys, InsertText: func(_ *editor.Editor, typed string, next nextText) error { return next(typed + text) }})
}

func ifParagraph(el ext.Element, look *view.Node) *view.Node {
	if el.Node.Type() != "paragraph" {
		return nil
	}
	return look
}

func tagged(tag string, keyed ext.Hook) build {
	return fixed(ext.Extension{
		HookKeys:      map[ext.Hook]ext.Keys{keyed: {tag}},
		RenderElement: func(_ *editor.Editor, el ext.Element) *view.Node { return ifParagraph(el, view.El(tag, el.Children)) },
	})
}

func configured(n int, inPlugin bool) build {
	x := numbering(count.Get)
	if x.Keys = (ext.Keys{n}); inPlugin {
		x.Plugin = func(ed *editor.Editor) { count.Set(ed, n) }
	} else {
		x.Setup = func(ed *editor.Editor) error { count.Set(ed, n); return nil }
	}
	return fixed(x)
}

func markTexts(end func(text string) int) build {
	return fixed(decorating(func(entry model.Entry) []model.Range {
		if !entry.Node.IsText() {
			return nil
		}
		return span(entry.Path, 0, end(entry.Node.Text()))
	}))
}

func counted(redraw bool) build {
	return fixed(ext.Extension{
		InsertText: func(ed *editor.Editor, text string, next nextText) error {
			if countUp(ed); redraw {
				ext.Redraw(ed, func(*model.Node) bool { return true })
			}
			return next(text)
		},
		RenderElement: func(ed *editor.Editor, el ext.Element) *view.Node {
			return ifParagraph(el, view.El("div", view.Attr("title", strconv.Itoa(count.Get(ed))), el.Children))
		},
	})
}

func onNode(fix func(*editor.Editor, model.Entry) (bool, error)) ext.Extension {
	return ext.Extension{NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
		if fixed, err := fix(ed, entry); fixed {
			return err
		}
		return next(entry)
	}}
}

func retype(from, to string) ext.Extension {
	return onNode(func(ed *editor.Editor, entry model.Entry) (bool, error) {
		if entry.Node.Type() != from {
			return false, nil
		}
		return true, ed.SetNodes(model.Prop("type", to), editor.SetOptions{At: entry.Path})
	})
}

// brokenSubjects makes them anew, since some keep state where they should not.
func brokenSubjects(stop <-chan struct{}) map[string]subject {
	var once sync.Once
	var global, listeners int
	installed := ext.NewState[bool]()
	listen := func(*editor.Editor) error { listeners++; return nil }
	held := exttest.CheckOptions{Held: func() int { return listeners }}
	wiping := numbering(countUp)
	wiping.Plugin = func(ed *editor.Editor) { count.Set(ed, 0) }
	var bus []func()
	subscribe := func(ed *editor.Editor) error {
		bus = append(bus, func() { ed.Post(ed.InsertBreak) })
		return nil
	}
	onBreak := func(run func(*editor.Editor) error) build {
		return fixed(ext.Extension{InsertBreak: func(ed *editor.Editor, _ func() error) error { return run(ed) }})
	}
	resetting := onBreak(func(ed *editor.Editor) error { return ed.Reset(exttest.Doc("gone")) })

	return map[string]subject{
		"a plugin that piles up in state": has(exttest.NotIdempotent, fixed(ext.Extension{Plugin: func(ed *editor.Editor) {
			n := countUp(ed)
			wrapText(ed, func(text string) string { return strings.Repeat(text, n) })
		}})),
		"a plugin that edits": has(exttest.NotIdempotent, fixed(ext.Extension{Plugin: func(ed *editor.Editor) {
			_ = ed.InsertNodes(exttest.Doc("more").ChildSlice(), editor.InsertNodesOptions{At: model.Path{0}})
		}})),
		"a plugin that wipes its slot": has(exttest.StateLost, fixed(wiping)),
		"a plugin with state in its closure": has(exttest.StateLost, fixed(ext.Extension{Plugin: func(ed *editor.Editor) {
			last := ""
			wrapText(ed, func(text string) string { text, last = last+text, text; return text })
		}})),
		"state that only State shows": has(exttest.StateLost, fixed(ext.Extension{
			Plugin: wiping.Plugin,
			Blur: func(ed *editor.Editor, ev view.FocusEvent, next func(view.FocusEvent) error) error {
				countUp(ed)
				return next(ev)
			},
		})).with(exttest.CheckOptions{Runs: 40, State: func(ed *editor.Editor) string { return strconv.Itoa(count.Get(ed)) }}),
		"state in the constructor": {faults: []exttest.Fault{exttest.StateLost, exttest.SharedState}, builds: []build{func() ext.Extension {
			n := 0
			return numbering(func(*editor.Editor) int { n++; return n })
		}}},
		"already installed on this editor": has(exttest.WrapperLost, fixed(ext.Extension{Plugin: func(ed *editor.Editor) {
			if !installed.Get(ed) {
				installed.Set(ed, true)
				wrapText(ed, strings.ToUpper)
			}
		}})),
		"already installed in this process": has(exttest.WrapperLost, fixed(ext.Extension{Plugin: func(ed *editor.Editor) {
			once.Do(func() { wrapText(ed, strings.ToUpper) })
		}})),
		"wrapping in Setup": has(exttest.WrapperLost, fixed(ext.Extension{Setup: func(ed *editor.Editor) error {
			wrapText(ed, strings.ToUpper)
			return nil
		}})),
		"an option with no key":          has(exttest.StaleClosure, suffix("!"), suffix("?")),
		"a second option with no key":    has(exttest.StaleClosure, suffix("!", 1), suffix("?", 2), suffix(".", 1)),
		"a key on the wrong hook":        has(exttest.StaleClosure, tagged("div", ext.Decorate), tagged("section", ext.Decorate)),
		"an option that only Setup sees": has(exttest.StaleClosure, configured(1, false), configured(2, false)),
		"a look with no Redraw":          has(exttest.StaleLook, counted(false)),
		"a package variable":             has(exttest.SharedState, fixed(numbering(func(*editor.Editor) int { global++; return global }))),
		"a package variable that Setup clears": has(exttest.SharedState, func() ext.Extension {
			x := numbering(func(*editor.Editor) int { global++; return global })
			x.Setup, x.Teardown = func(*editor.Editor) error { global = 0; return nil }, succeed
			return x
		}),
		"a fix that does not fix": has(exttest.NeverSettles, fixed(onNode(func(ed *editor.Editor, entry model.Entry) (bool, error) {
			if !entry.Node.IsText() || !strings.Contains(entry.Node.Text(), "#") {
				return false, nil
			}
			return true, ed.SetNodes(model.Prop("tag", !entry.Node.Prop("tag").Truthy()), editor.SetOptions{At: entry.Path})
		}))).with(exttest.CheckOptions{Text: []string{"#"}}),
		"byte offsets":  has(exttest.BadDecoration, markTexts(func(text string) int { return len(text) })),
		"rune offsets":  has(exttest.BadDecoration, markTexts(utf8.RuneCountInString)),
		"a lone accent": has(exttest.BadDecoration, markTexts(func(text string) int { return model.Length(text[:max(strings.Index(text, "\u0301"), 0)]) })),

		"an edit with no operations":            has(exttest.NotUndone, resetting),
		"an edit that the history does not see": has(exttest.NotUndone, resetting).with(withHistory),

		"no Teardown":                  has(exttest.NoTeardown, fixed(ext.Extension{Setup: subscribe})),
		"a Teardown that does nothing": has(exttest.NoTeardown, fixed(ext.Extension{Setup: listen, Teardown: succeed})).with(held),
		"a goroutine that stays": has(exttest.NoTeardown, fixed(ext.Extension{Teardown: succeed, Setup: func(*editor.Editor) error {
			go func() { <-stop }()
			return nil
		}})),

		"a panic":            has(exttest.HookFails, onBreak(func(*editor.Editor) error { panic("oops") })),
		"a wrong path":       has(exttest.HookFails, onBreak(func(ed *editor.Editor) error { return ed.Select(model.Path{2}) })),
		"endless re-entry":   has(exttest.HookFails, onBreak((*editor.Editor).InsertBreak)),
		"a Setup that fails": has(exttest.HookFails, fixed(ext.Extension{Setup: func(*editor.Editor) error { return errors.New("no") }})),
		"a renderer that drops the text": has(exttest.HookFails, fixed(ext.Extension{
			RenderLeaf: func(*editor.Editor, ext.Leaf) *view.Node { return view.El("hr") },
		})),
	}
}
