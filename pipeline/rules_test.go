package pipeline_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func ruled(rules ...ext.Rule) ext.Extension {
	return ext.Extension{Name: "rules", Rules: rules, Elements: []schema.Element{schema.CodeBlock(), schema.Mention(), schema.Link()}}
}

var arrow = ext.Rule{Pattern: ext.Literal("->"), Replace: "→"}

func TestBackspaceOrUndoStraightAfterARuleGivesTheTypingBack(t *testing.T) {
	exttest.New(t, `|`, ruled(arrow)).Type("a->").Want(`a→|`).Press("Backspace").Want(`a->|`).Press("Backspace").Want(`a-|`)
	exttest.New(t, `|`, ruled(arrow), undoing).Type("a->").Undo().Want(`a->|`).Redo().Want(`a→|`).Type("b").Undo().Undo().Undo().Want(`|`)
	exttest.New(t, `|`, undoing, ruled(arrow)).Type("->").Press("Backspace").Type("b").Want(`->b|`).Undo().Undo().Want(`→|`)
	exttest.New(t, `|`, ruled(arrow)).Type("->").Press("Left", "Right", "Backspace").Want(`|`)
	exttest.New(t, `|`, ruled(arrow)).Type("->a").Press("Backspace", "Backspace").Want(`|`)

	counting := ext.Extension{Name: "counting", OnChange: func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if err := ed.SetNodes(model.Prop("n", len(change.Value.Text())), editor.SetOptions{At: model.Path{0}}); err != nil {
			return err
		}
		return next(change)
	}}
	exttest.New(t, `|`, ruled(arrow), counting).Type("->").Press("Backspace").Want(`<p n=2>->|</p>`)
}

func TestRulesAreOffInCodeInAPasteAndInACommand(t *testing.T) {
	exttest.New(t, `<code-block>|</code-block>`, ruled(arrow)).Type("->").Want(`<code-block>->|</code-block>`)
	exttest.New(t, `<text code>a|</text>`, ruled(arrow)).Type("->").Want(`<text code>a->|</text>`)
	exttest.New(t, `<text code>-</text>|`, ruled(arrow)).Do(func(ed *editor.Editor) error { return ed.RemoveMark("code") }).Type(">").Want(`<text code>-</text>>|`)
	exttest.New(t, `|`, ruled(arrow), writes("->", "F2")).Paste("->").Press("F2").Want(`->->|`)
	exttest.New(t, `|`, ruled(ext.Rule{Pattern: ext.Literal("a"), Replace: "aa"})).Type("a").Want(`aa|`)
}

func TestRulesWaitForTheEndOfAComposition(t *testing.T) {
	for during, committed := range map[string]string{"": "->", "->": "", "-": ">"} {
		h := exttest.New(t, `|`, ruled(arrow))
		require.NoError(t, second(h.Pipeline.CompositionStart(view.CompositionEvent{})))
		h.Type(during).Want(during + `|`)
		require.NoError(t, second(h.Pipeline.CompositionEnd(view.CompositionEvent{Text: committed})))
		h.Want(`→|`).Press("Backspace").Want(`->|`)
	}
}

func TestTheFirstRuleThatChangesSomethingWins(t *testing.T) {
	declining := ext.Rule{Pattern: ext.Literal(">"), Run: func(*editor.Editor, ext.Match) error { return nil }}
	late := ext.Extension{Name: "late", Rules: []ext.Rule{{Pattern: regexp.MustCompile(`[>→]$`), Replace: "!"}}}
	exttest.New(t, `|`, ruled(declining, arrow), late).Type("-> >").Want(`→ !|`)
}

func TestAMatchLiesAcrossMarksAndInlines(t *testing.T) {
	var got ext.Match
	spy := ext.Rule{Pattern: regexp.MustCompile(`\((.*)(z)?\)$`), Ends: ")", Run: func(_ *editor.Editor, match ext.Match) error {
		got = match
		return nil
	}}
	h := exttest.New(t, `<p>x</p><p>😀(<b>a</b><link url="/">b</link><mention character="Ada"/>|</p>`, ruled(spy)).Type(")")
	assert.Equal(t, []string{"(ab" + editor.Gap + ")", "ab" + editor.Gap, ""}, []string{got.Text, got.Groups[0].Text, got.Groups[1].Text})
	require.NoError(t, h.Editor.Select(got.Range))
	h.Want(`<p>x</p><p>😀[(<b>a</b><link url="/">b</link><mention character="Ada"/>)]</p>`)
	require.NoError(t, h.Editor.Select(got.Groups[0].Range))
	h.Want(`<p>x</p><p>😀(<b>[a</b><link url="/">b</link><mention character="Ada"/>])</p>`)
}

func TestALongLineHasNoFalseStart(t *testing.T) {
	for _, letter := range []string{"a", "é", "😀"} {
		h := exttest.New(t, `<b>x</b>`+strings.Repeat(letter, 10)+`|`)
		lead, ok := h.Editor.TextBefore(9)
		require.True(t, ok)
		assert.Equal(t, editor.Gap+strings.Repeat(letter, 9/len(letter)), lead.Text)
		text, err := h.Editor.Text(editor.TextOptions{At: lead.Range(len(editor.Gap), len(lead.Text))})
		require.NoError(t, err)
		assert.Equal(t, lead.Text, editor.Gap+text)
	}
	_, ok := exttest.New(t, `[a]`).Editor.TextBefore(9)
	assert.False(t, ok)
}

func TestARuleMayAskForEnter(t *testing.T) {
	shout := ext.Rule{Pattern: regexp.MustCompile(`(\w+)\s$`), OnEnter: true, Run: func(ed *editor.Editor, match ext.Match) error {
		return ed.SetNodes(model.Prop("bold", true), editor.SetOptions{At: match.Groups[0].Range, Match: editor.MatchText, Split: true})
	}}
	exttest.New(t, `|.`, ruled(shout), undoing).Type("a\n").Want(`<p><b>a</b></p><p>|.</p>`).Undo().Undo().Want(`a|.`)
	shout.OnEnter = false
	exttest.New(t, `|.`, ruled(shout)).Type("a\n").Want(`<p>a</p><p>|.</p>`)
}

func TestRulesCountAsKeysAndBadOnesAreNamed(t *testing.T) {
	with := func(expression string) ext.Extension {
		return ruled(ext.Rule{Pattern: regexp.MustCompile(expression), Replace: "x"})
	}
	h := exttest.New(t, `|`, with(`a$`)).Update(with(`a$`))
	assert.Zero(t, h.Pipeline.Explain().Reapplies)
	h.Update(with(`b$`)).Type("ab").Want(`ax|`)
	require.ErrorContains(t, h.Pipeline.Update(with(`a`)), "extension \"rules\", rule 1: the pattern `a` must end in $")
	require.ErrorContains(t, h.Pipeline.Update(ruled(ext.Rule{Replace: "x"})), "no Pattern")

	h.Update(ruled(ext.Rule{Pattern: ext.PatternFunc(func(text string) []int { return []int{9, len(text)} }), Replace: "x"}))
	var named *pipeline.HookError
	require.ErrorAs(t, h.Pipeline.Type("c"), &named)
	assert.Equal(t, "rules", named.Extension)
}

func refusing(refuses func(text string) bool) ext.Extension {
	return ext.Extension{Name: "refusing", Filter: func(_ *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		if refuses(change.Value.Text()) {
			return editor.ErrRefused
		}
		return next(change)
	}}
}

func TestARefusedRuleLeavesWhatWasTyped(t *testing.T) {
	noArrows := refusing(func(text string) bool { return strings.Contains(text, "→") })
	exttest.New(t, `|`, ruled(arrow), noArrows, undoing).Type("a->b").Want(`a->b|`).Undo().Want(`|`)
	exttest.New(t, `|`, noArrows, ruled(arrow)).Type("->").Press("Backspace").Want(`-|`)
	exttest.New(t, `|`, noArrows, ruled(arrow, ext.Rule{Pattern: arrow.Pattern, Replace: "to"})).Type("->").Want(`to|`)
	exttest.New(t, `|`, noArrows, ruled(ext.Rule{Pattern: ext.Literal("a\n"), OnEnter: true, Replace: "→"})).Type("a\n").Want(`<p>a</p><p>|</p>`)
	exttest.New(t, `|`, ruled(arrow), refusing(func(text string) bool { return len(text) > 1 })).Type("->").Want(`-|`)

	h := exttest.New(t, `|`, ruled(arrow), noArrows)
	h.Do(func(ed *editor.Editor) error { // a browser ends a composition inside an action of its own
		return ed.Do(func() error { return second(h.Pipeline.CompositionEnd(view.CompositionEvent{Text: "->"})) })
	}).Want(`->|`)

	halfway := ext.Rule{Pattern: arrow.Pattern, Run: func(ed *editor.Editor, _ ext.Match) error {
		return ed.WithoutNormalizing(func() error { return errors.Join(ed.InsertBreak(), editor.ErrRefused) })
	}}
	exttest.New(t, `|`, ruled(halfway), undoing).Type("->a").Want(`->a|`).Undo().Want(`|`)
}

func TestBackspaceDeletesIfGivingBackIsRefused(t *testing.T) {
	short := refusing(func(text string) bool { return model.Length(text) > 2 })
	exttest.New(t, `|`, ruled(arrow), short).Type("a->").Want(`a→|`).Press("Backspace").Want(`a|`)
}

func TestAVetoKeepsRulesOff(t *testing.T) {
	atStart := func(_ *editor.Editor, match ext.Match) bool { return match.Range.Anchor.Offset == 0 }
	veto := ext.Extension{Name: "veto", Provides: []ext.Contribution{ext.RuleVetoes.Of(atStart)}}
	exttest.New(t, `|`, ruled(arrow), veto).Type("->->").Want(`->→|`)
}

func TestBackspaceGivesBackAfterEditsElsewhere(t *testing.T) {
	insert := func(offset int, path ...int) model.Operation {
		return model.Operation{Type: model.InsertText, Path: path, Offset: offset, Text: "x"}
	}
	for want, op := range map[string]model.Operation{
		`<p>xa</p><p>b ->|c</p>`:    insert(0, 0, 0),
		`<p>a</p><p>xb ->|c</p>`:    insert(0, 1, 0),
		`<p>a</p><p>b ->|cx</p>`:    insert(4, 1, 0),
		`<p>b ->|c</p>`:             {Type: model.RemoveNode, Path: model.Path{0}},
		`<p>b ->|c</p><p>a</p>`:     {Type: model.MoveNode, Path: model.Path{1}, NewPath: model.Path{0}},
		`<p>a</p><p n=1>b ->|c</p>`: {Type: model.SetNode, Path: model.Path{1}, NewProps: model.Prop("n", 1)},
		`<p>a</p><p>b →|c</p>`:      insert(3, 1, 0),
		`<p>a</p><p>b|c</p>`:        {Type: model.RemoveText, Path: model.Path{1, 0}, Offset: 2, Text: "→"},
	} {
		for _, origin := range []editor.Origin{editor.FromUnsaved, editor.FromCommand} {
			h := exttest.New(t, `<p>a</p><p>b |c</p>`, ruled(arrow), undoing).Type("->")
			h.Do(func(ed *editor.Editor) error { return ed.DoAs(origin, func() error { return ed.Apply(op) }) }).Press("Backspace").Want(want)
		}
	}
}
