package pipeline_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

var undoing = history.New(history.Options{})

// writes declares a command, in an extension of the same name, that types its name.
func writes(name string, hotkeys ...string) ext.Extension {
	run := func(ed *editor.Editor) error { return ed.InsertText(name) }
	return ext.Extension{Name: name, Commands: []ext.Command{{Name: name, Hotkeys: hotkeys, Run: run}}}
}

func enabledIf(x ext.Extension, enabled func(*editor.Editor) bool) ext.Extension {
	x.Commands[0].Enabled = enabled
	return x
}

func never(*editor.Editor) bool { return false }

func TestAHostListsAndRunsCommands(t *testing.T) {
	sign := ext.Extension{Name: "sign", Commands: []ext.Command{{
		Name: "sign", Label: "Sign", Group: "insert", Prompt: "Your name", Hotkeys: []string{"Mod+k"},
		RunWith: (*editor.Editor).InsertText, Active: func(ed *editor.Editor) bool { return ed.Value().Text() != "" },
	}}}
	h := exttest.New(t, `|`, sign, enabledIf(writes("off"), never))
	require.NoError(t, h.Press("Mod+k").Want(`|`).Pipeline.RunWith("sign", "Ada"))
	require.ErrorContains(t, h.Pipeline.Run("sign"), "needs a value")
	keys := []string{"Mod+k"}
	assert.Equal(t, []ext.CommandState{
		{Name: "sign", Label: "Sign", Icon: "sign", Group: "insert", Prompt: "Your name", Hotkeys: keys, MacHotkeys: keys, Extension: "sign", Enabled: true, Active: true, Toggles: true},
		{Name: "off", Label: "off", Icon: "off", Extension: "off"},
	}, ext.Commands(h.Editor))
	require.ErrorIs(t, h.Pipeline.Run("off"), ext.ErrDisabled)
	require.ErrorIs(t, ext.RunCommand(h.Editor, "missing", ""), ext.ErrNoCommand)
	h.Want(`Ada|`)
}

func TestACommandIsOneStepOfItsOwn(t *testing.T) {
	several := ext.Extension{Name: "several", Commands: []ext.Command{{Name: "several", Hotkeys: []string{"F2"}, Run: func(ed *editor.Editor) error {
		return errors.Join(ed.InsertText("1"), history.WithoutMerging(ed, ed.InsertBreak), ext.RunCommand(ed, "x", ""))
	}}, {Name: "idle", Hotkeys: []string{"F3"}, Run: func(*editor.Editor) error { return nil }}}}
	h := exttest.New(t, `|`, several, writes("x", "Mod+k"), undoing)
	h.Type("a").Press("Mod+k").Type("b").Undo().Want(`ax|`).Undo().Want(`a|`)
	h.Press("F2").Want(`<p>a1</p><p>x|</p>`).Undo().Want(`a|`)
	exttest.New(t, `|`, several, undoing).Type("a").Press("F3").Type("b").Undo().Want(`|`)
}

func TestAFailedCommandIsNamedAndLeavesNothing(t *testing.T) {
	h := exttest.New(t, `|`, undoing, ext.Extension{Name: "bad", Commands: []ext.Command{{Name: "half", Run: func(ed *editor.Editor) error {
		return errors.Join(ed.InsertText("x"), assert.AnError)
	}}}})
	require.ErrorContains(t, h.Pipeline.Run("half"), `extension "bad", hook command half: `)
	h.Want(`|`).Type("ab").Undo().Want(`|`)
}

func TestAskingChangesNothing(t *testing.T) {
	asked := ext.NewState[int]()
	var reported []error
	meddling := enabledIf(writes("x"), func(ed *editor.Editor) bool {
		asked.Set(ed, 1)
		return ed.InsertText("edit") != nil
	})
	panicking := enabledIf(writes("y"), func(*editor.Editor) bool { panic("no") })
	h := exttest.NewWith(t, pipeline.Options{OnError: func(err error) { reported = append(reported, err) }}, `|`, meddling, panicking)
	defer h.Pipeline.Subscribe(func() { t.Error("a subscriber was told") })()
	states := h.Pipeline.Commands()
	assert.Equal(t, []bool{true, false}, []bool{states[0].Enabled, states[1].Enabled})
	assert.Zero(t, asked.Get(h.Want(`|`).Editor))
	require.Len(t, reported, 1)
	require.ErrorContains(t, reported[0], `extension "y"`)
	require.ErrorContains(t, exttest.New(t, `|`, enabledIf(writes("z", "Enter"), panicking.Commands[0].Enabled)).Pipeline.Press("Enter"), `extension "z"`)
}

func TestOnlyACommandThatSaysSoRunsWhenReadOnly(t *testing.T) {
	allowed := writes("y")
	allowed.Commands[0].WhenReadOnly = true
	h := exttest.NewWith(t, pipeline.Options{ReadOnly: true}, `|`, writes("x"), allowed)
	require.ErrorIs(t, h.Pipeline.Run("x"), ext.ErrDisabled)
	require.NoError(t, h.Pipeline.Run("y"))
}

func TestAHotkeyGoesToTheFirstThatIsEnabled(t *testing.T) {
	h := exttest.New(t, `|`, enabledIf(writes("a", "Mod+k"), never), writes("b", "ctrl+K"), writes("c", "Mod+k", "F2"))
	h.Press("Mod+k").Want(`b|`).WantConsumedBy(ext.KeyDown, "b")
	assert.Equal(t, []pipeline.HotkeyConflict{
		{Hotkey: "Mod+k", Commands: []string{"a", "b", "c"}, Extensions: []string{"a", "b", "c"}},
		{Hotkey: "Mod+k", Commands: []string{"a", "c"}, Extensions: []string{"a", "c"}, OnMac: true},
	}, h.Pipeline.Explain().Hotkeys)
	assert.Contains(t, h.Pipeline.Explain().String(), `conflict: Mod+k goes to the first that is enabled of "a" of "a", "b" of "b", "c" of "c"`)

	hook := ext.Extension{Name: "hook", KeyDown: func(*editor.Editor, view.KeyEvent, func(view.KeyEvent) error) error { return nil }}
	exttest.New(t, `|`, writes("a", "Mod+k"), hook).Press("Mod+k").Want(`|`)
	exttest.New(t, `|`, writes("a", "Enter"), enabledIf(writes("b", "Backspace"), never)).Press("Enter", "Enter", "Backspace").Want(`a|`)
}

func TestADisabledChordIsKeptFromTheBrowserButNotATab(t *testing.T) {
	h := exttest.New(t, `|`, undoing, enabledIf(writes("a", "Tab"), never))
	for hotkey, want := range map[string][2]bool{"Mod+z": {true, true}, "Ctrl+y": {true, false}, "Tab": {}, "Mod+q": {}} {
		for i, mac := range []bool{false, true} {
			ev, err := view.ParseHotkey(hotkey, mac)
			require.NoError(t, err)
			handled, err := h.Pipeline.KeyDown(ev)
			require.NoError(t, err)
			assert.Equal(t, want[i], handled, "%s, on a Mac: %t", hotkey, mac)
		}
	}
}

func TestAHostRebindsAndRemovesHotkeys(t *testing.T) {
	list := ext.Bundle{writes("a", "Mod+1"), writes("b", "Mod+2"), writes("c", "Mod+3")}
	h := exttest.New(t, `|`, list...)
	h.Update(list.With(ext.Extension{Name: "keys", Rebind: map[string][]string{"b": {"Mod+1"}, "c": nil, "gone": nil}})...)
	h.Press("Mod+1", "Mod+2", "Mod+3").Want(`b|`)
	state, _ := h.Pipeline.Command("b")
	assert.Equal(t, []string{"Mod+1"}, state.Hotkeys)
	assert.Equal(t, []string{`"keys" rebinds the command "gone", which no extension declares`}, h.Pipeline.Explain().Mistakes)
	h.Update(list.With(ext.Extension{Name: "keys", Rebind: map[string][]string{"c": {"Mod+2"}}})...).Press("Mod+1", "Mod+2").Want(`bac|`)
}

func TestBadCommandsAreRefusedOrExplained(t *testing.T) {
	run := func(*editor.Editor) error { return nil }
	for want, c := range map[string]ext.Command{
		"no Name": {Run: run}, "either Run or RunWith": {Name: "a"}, "go together": {Name: "a", Run: run, Prompt: "?"},
		"bad hotkey": {Name: "a", Run: run, Hotkeys: []string{"Mod-b"}},
	} {
		_, err := pipeline.New(pipeline.Options{}, ext.Extension{Name: "x", Commands: []ext.Command{c}})
		require.ErrorContains(t, err, want)
		require.ErrorContains(t, err, `extension "x"`)
	}
	_, err := pipeline.New(pipeline.Options{}, writes("a"), ext.Extension{Name: "keys", Rebind: map[string][]string{"a": {"Mdo+b"}}})
	require.ErrorContains(t, err, `extension "keys", command "a": bad hotkey`)
	second := writes("a", "F2")
	second.Name, second.HookKeys = "second", map[ext.Hook]ext.Keys{"Decorate": {1}, ext.Decorate: {1}, ext.KeyDown: {1}}
	assert.Equal(t, []string{
		`the HookKeys of "second" name "Decorate", which is no hook; use a constant such as ext.Decorate`,
		`the command "a" of "second" never runs: "a" declares that name first`,
	}, exttest.New(t, `|`, writes("a"), second).Pipeline.Explain().Mistakes)
}

func TestRunningAsksEnabledOnceAndActiveNever(t *testing.T) {
	asked := 0
	count := func(*editor.Editor) bool { asked++; return true }
	x := enabledIf(writes("x"), count)
	x.Commands[0].Active = count
	require.NoError(t, exttest.New(t, `|`, x).Pipeline.Run("x"))
	assert.Equal(t, 1, asked)
}
