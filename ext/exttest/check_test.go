package exttest_test

import (
	"cmp"
	"crypto/rand"
	"errors"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// few keeps these tests quick. What is found in few runs is found in the default number, which starts with the same ones.
const few = 6

func (s subject) check() error {
	s.opts.Runs = cmp.Or(s.opts.Runs, few)
	return exttest.Check(s.opts, s.builds[0], s.builds[1:]...)
}

func breachesOf(t *testing.T, err error) []exttest.Breach {
	t.Helper()
	var contract *exttest.ContractError
	require.ErrorAs(t, err, &contract)
	return contract.Breaches
}

func faultsOf(breaches []exttest.Breach) []exttest.Fault {
	return lo.Map(breaches, func(b exttest.Breach, _ int) exttest.Fault { return b.Fault })
}

func TestEachFaultIsFoundShrunkAndReplayed(t *testing.T) {
	stop := make(chan struct{})
	t.Cleanup(func() { close(stop) })
	for name := range brokenSubjects(stop) {
		t.Run(name, func(t *testing.T) { wantFound(t, func() subject { return brokenSubjects(stop)[name] }) })
	}
}

func wantFound(t *testing.T, anew func() subject) {
	t.Parallel()
	s := anew()
	err := s.check()
	breaches := breachesOf(t, err)
	require.ElementsMatch(t, s.faults, faultsOf(breaches), "%v", err)
	for _, breach := range breaches {
		assert.Equal(t, "x", breach.Culprit)
		assert.LessOrEqual(t, strings.Count(breach.Replay, "\n"), 4, "steps")
		again := anew()
		again.opts.Replay = breach.Replay
		assert.Contains(t, faultsOf(breachesOf(t, again.check())), breach.Fault)
	}
}

func soundSubjects() map[string]subject {
	sound := func(builds ...build) subject { return subject{builds: builds} }
	stops, pending := ext.NewState[chan struct{}](), ext.NewState[int]()
	ownHistory := func(depth int) build {
		return func() ext.Extension { return history.New(history.Options{Depth: depth}) }
	}
	listeners := 0
	upperOps := fixed(ext.Extension{Apply: func(_ *editor.Editor, op model.Operation, next func(model.Operation) error) error {
		if op.Type == model.InsertText {
			op.Text = strings.ReplaceAll(op.Text, "e", "E")
		}
		return next(op)
	}})
	return map[string]subject{
		"nothing":                  sound(fixed(ext.Extension{})),
		"history":                  sound(ownHistory(0), ownHistory(1)),
		"inlines":                  sound(fixed(links)).with(withHistory),
		"state in a slot":          sound(fixed(numbering(countUp))).with(withHistory),
		"a keyed option":           sound(suffix("!", "!"), suffix("?", "?")),
		"a key on its hook":        sound(tagged("div", ext.RenderElement), tagged("section", ext.RenderElement)),
		"an option kept in state":  sound(configured(1, true), configured(2, true)),
		"a Setup that sets state":  sound(configured(1, false)),
		"a look with Redraw":       sound(counted(true)),
		"UTF-16 offsets":           sound(markTexts(model.Length)),
		"a normalizer":             sound(fixed(retype("heading-one", "paragraph"))),
		"a plugin that only wraps": sound(fixed(ext.Extension{Plugin: func(ed *editor.Editor) { wrapText(ed, strings.ToUpper) }})),
		"rewriting operations":     sound(upperOps),
		"that beside a history":    sound(upperOps).with(withHistory),
		"a Setup that validates":   sound(fixed(ext.Extension{Setup: succeed})),
		"refusing an edit": sound(fixed(ext.Extension{InsertBreak: func(*editor.Editor, func() error) error {
			return errors.New("one line only")
		}})),
		"two undo steps in one action": sound(fixed(ext.Extension{InsertBreak: func(ed *editor.Editor, next func() error) error {
			return errors.Join(ed.InsertText("."), history.WithoutMerging(ed, next))
		}})).with(withHistory),
		"random ids": sound(fixed(ext.Extension{InsertBreak: func(ed *editor.Editor, next func() error) error {
			return errors.Join(next(), ed.SetNodes(model.Prop("id", rand.Text()), editor.SetOptions{}))
		}})).with(exttest.CheckOptions{Volatile: regexp.MustCompile(`[A-Z2-7]{26}`)}),
		"a goroutine that Teardown stops": sound(fixed(ext.Extension{
			Setup: func(ed *editor.Editor) error {
				stop := make(chan struct{})
				go func() { <-stop }()
				stops.Set(ed, stop)
				listeners++
				return nil
			},
			Teardown: func(ed *editor.Editor) error {
				close(stops.Get(ed))
				listeners--
				return nil
			},
		})).with(exttest.CheckOptions{Held: func() int { return listeners }}),
		"work on other goroutines": sound(fixed(onKey("x", "Tab", func(ed *editor.Editor) error {
			pending.Set(ed, pending.Get(ed)+1)
			go ed.Post(func() error {
				pending.Set(ed, pending.Get(ed)-1)
				return ed.InsertText("late")
			})
			return nil
		}))).with(exttest.CheckOptions{Hotkeys: []string{"Tab"}, Busy: func(ed *editor.Editor) bool { return pending.Get(ed) > 0 }}),
	}
}

func TestSoundExtensionsPass(t *testing.T) {
	for name, s := range soundSubjects() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			assert.NoError(t, s.check())
		})
	}
}

func TestEveryBreachIsListed(t *testing.T) {
	careless := func(text string) build {
		x := suffix(text)()
		x.HookKeys, x.Decorate = map[ext.Hook]ext.Keys{"Decorate": {1}}, markTexts(func(string) int { return 99 })().Decorate
		return fixed(x)
	}
	err := exttest.Check(exttest.CheckOptions{Runs: 2}, careless("!"), careless("?"))
	assert.ElementsMatch(t, []exttest.Fault{exttest.NoEffect, exttest.BadDecoration, exttest.StaleClosure}, faultsOf(breachesOf(t, err)))

	err = exttest.Check(exttest.CheckOptions{Runs: 2, Allow: []exttest.Fault{exttest.NoEffect, exttest.BadDecoration}}, careless("!"), careless("?"))
	assert.Equal(t, []exttest.Fault{exttest.StaleClosure}, faultsOf(breachesOf(t, err)))
}

func TestTheCulpritMayBeAnotherExtension(t *testing.T) {
	other := brokenSubjects(nil)["a plugin that wipes its slot"].builds[0]()
	other.Name = "other"
	breaches := breachesOf(t, exttest.Check(exttest.CheckOptions{With: []ext.Extension{links, other}, Runs: 3}, suffix("!")))
	require.Len(t, breaches, 1)
	assert.Equal(t, "other", breaches[0].Culprit)

	rival := retype("paragraph", "line")
	rival.Name = "rival"
	breaches = breachesOf(t, exttest.Check(exttest.CheckOptions{With: []ext.Extension{rival}, Runs: 1, Steps: 2}, fixed(retype("line", "paragraph"))))
	assert.Equal(t, exttest.NeverSettles, breaches[0].Fault)
	assert.Equal(t, "rival, x", breaches[0].Culprit)
}

func TestStateMayRelyOnItsExtension(t *testing.T) {
	typed := ext.NewState[*int]()
	x := fixed(ext.Extension{
		Plugin: func(ed *editor.Editor) { typed.Set(ed, new(int)) },
		InsertText: func(ed *editor.Editor, text string, next nextText) error {
			*typed.Get(ed)++
			return next(text)
		},
	})
	state := func(ed *editor.Editor) string { return strconv.Itoa(*typed.Get(ed)) }
	err := exttest.Check(exttest.CheckOptions{With: []ext.Extension{links}, State: state, Runs: 1}, x)
	assert.ErrorContains(t, err, "x: state is lost on reapply")
}

func TestOptionsReachWhatGeneralEditsDoNot(t *testing.T) {
	crash := func(*editor.Editor) error { panic("reached") }
	// Nothing in the code spells these out, so the checker cannot find them.
	section, rare := string(rune(0xa7)), strings.ToLower("RARE")
	x := onKey("x", "Meta+F7", crash)
	x.InsertData = func(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
		if len(data.Files) > 1 || strings.Contains(data.Get(view.PlainText), section) {
			return crash(ed)
		}
		return next(data)
	}
	x.RenderElement = func(_ *editor.Editor, el ext.Element) *view.Node {
		if el.Node.Type() == rare {
			return view.El("hr")
		}
		return nil
	}
	require.NoError(t, subject{builds: []build{fixed(x)}}.check())
	for replay, opts := range map[string]exttest.CheckOptions{
		"<p>|</p>\npress \"Meta+F7\"": {Hotkeys: []string{"Meta+F7"}},
		"<p>|</p>\npaste \"§\"":       {Text: []string{"see §1"}},
		"<p>|</p>\npaste-data 0":      {Data: []*view.Data{{Files: []view.File{{Name: "a"}, {Name: "b"}}}}},
		"<p>|</p>\ncommand \"boom\"":  {Commands: map[string]func(*editor.Editor) error{"boom": crash}},
		"<rare/>":                     {Docs: []string{"<p>a</p>\n<rare>thing</rare>"}},
	} {
		assert.Equal(t, replay, breachesOf(t, subject{opts: opts, builds: []build{fixed(x)}}.check())[0].Replay)
	}
}

func TestTheSeedChoosesTheSessions(t *testing.T) {
	typed := func(seed uint64) (all string) {
		spy := fixed(ext.Extension{InsertText: func(_ *editor.Editor, text string, next nextText) error {
			all += text
			return next(text)
		}})
		require.NoError(t, exttest.Check(exttest.CheckOptions{Seed: seed, Runs: 2}, spy))
		return all
	}
	assert.Equal(t, typed(1), typed(1))
	assert.NotEqual(t, typed(1), typed(2))
}

func forgetful(ed *editor.Editor) {
	typed := 0
	wrapText(ed, func(text string) string { typed++; return strings.Repeat(text, typed%2) })
}

func TestAPluginIsNamedByItsFunction(t *testing.T) {
	assert.ErrorContains(t, exttest.CheckPlugin(exttest.CheckOptions{Runs: 2}, forgetful), "exttest_test.forgetful: state is lost on reapply")
}

func TestACheckThatCannotRunSaysWhy(t *testing.T) {
	idle := fixed(ext.Extension{})
	for want, opts := range map[string]exttest.CheckOptions{
		"is not closed":          {Docs: []string{"<p>"}},
		"bad hotkey":             {Hotkeys: []string{"Hyper+x"}},
		`there is no step "fly"`: {Replay: "a\nfly"},
		"line 2: select 1":       {Replay: "a\nselect 1"},
		"a number is negative":   {Replay: "a\nclick -1"},
		"Commands has none":      {Replay: "a\ncommand \"go\""},
		"Data has only 0 items":  {Replay: "a\npaste-data 0"},
	} {
		assert.ErrorContains(t, exttest.Check(opts, idle), want)
	}
	none := exttest.CheckOptions{}
	assert.ErrorIs(t, exttest.Check(none, fixed(ext.Extension{Requires: []string{"history"}})), pipeline.ErrMissing)
	assert.ErrorContains(t, exttest.Check(none, idle, func() ext.Extension { return links }), `variant 1 is named "links"`)
	assert.ErrorContains(t, exttest.Check(none, nil), "nil")
	assert.ErrorContains(t, exttest.CheckPlugin(none, nil), "nil")
}
