package exttest_test

import (
	"crypto/rand"
	"errors"
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func onText(hook ext.Middleware[string]) build { return fixed(ext.Extension{InsertText: hook}) }

func lock(on bool) build {
	return fixed(ext.Extension{Keys: ext.Keys{on}, BeforeInput: func(_ *editor.Editor, ev view.InputEvent, next func(view.InputEvent) error) error {
		if on {
			return nil
		}
		return next(ev)
	}})
}

// purposeful are extensions that look like some mistake, and are none.
func purposeful() map[string][]build {
	swallow := func(*editor.Editor, func() error) error { return nil }
	seen, last := ext.NewState[map[string]bool](), ext.NewState[*editor.Ref[model.Range]]()
	column := ext.NewState[int]()
	return map[string][]build{
		"one line, by its methods": {fixed(ext.Extension{InsertBreak: swallow, InsertSoftBreak: swallow})},
		"one line, by its key":     {fixed(onKey("x", "Enter", succeed))},
		"a limit in a Filter":      {limited(func(before, after string) bool { return model.Length(after) <= max(5, model.Length(before)) })},
		"a limit in InsertText": {onText(func(ed *editor.Editor, text string, next nextText) error {
			if model.Length(ed.Value().Text()+text) > 10 {
				return nil
			}
			return next(text)
		})},
		"only digits": {onText(func(_ *editor.Editor, text string, next nextText) error {
			if strings.Trim(text, "0123456789") != "" {
				return nil
			}
			return next(text)
		})},
		"capitals": {onText(func(ed *editor.Editor, text string, next nextText) error {
			if upper := strings.ToUpper(text); upper != text {
				return ed.InsertText(upper)
			}
			return next(text)
		})},
		"a read-only region": {fixed(ext.Extension{Elements: note, BeforeInput: func(ed *editor.Editor, ev view.InputEvent, next func(view.InputEvent) error) error {
			if inNote(ed) {
				return nil
			}
			return next(ev)
		}})},
		"a lock that an option opens": {lock(true), lock(false)},
		"pasting as plain text": {fixed(ext.Extension{InsertData: func(ed *editor.Editor, data *view.Data, _ nextData) error {
			return ed.InsertText(data.Get(view.PlainText))
		}})},
		"a handler that asks": {withButton(func(ed *editor.Editor, ev *view.Event) error {
			if ext.ReadOnly(ed) {
				return nil
			}
			return tick(ed, ev)
		})},
		"a map that is copied": {onText(func(ed *editor.Editor, text string, next nextText) error {
			all := map[string]bool{text: true}
			maps.Copy(all, seen.Get(ed))
			seen.Set(ed, all)
			return next(text)
		})},
		"a ref that is kept": {fixed(onKey("x", "F4", func(ed *editor.Editor) error {
			if old := last.Get(ed); old != nil {
				old.Release()
			}
			selection, _ := ed.Selection()
			last.Set(ed, editor.NewRef(ed, selection, model.Inward))
			return nil
		}))},
		"the column of the user's last edit": {fixed(ext.Extension{OnChange: func(ed *editor.Editor, change editor.Change, next nextChange) error {
			if change.ContentChanged() && change.Origin.IsUser() {
				column.Set(ed, caret(ed).Offset)
			}
			return next(change)
		}})},
		"a hint in every block":                   {fixed(ext.Extension{RenderPlaceholder: func(*editor.Editor, ext.Placeholder) *view.Node { return view.Text("Write") }})},
		"pasting on one line":                     {cleaning(func(text string) string { return strings.Join(strings.Fields(text), " ") })},
		"a region that only the user cannot edit": {locking(func(ed *editor.Editor) bool { return !ed.Origin().IsUser() })},
		"a menu that takes its keys while it is open": {menu(func(ed *editor.Editor, key string, open ext.State[int]) bool {
			takes := open.Get(ed) > 0 && (key == "Escape" || key == "Enter")
			if takes {
				open.Set(ed, 0)
			}
			return takes
		})},
		"a rule for what another leaves": {ruling(ext.Rule{Pattern: regexp.MustCompile(`^"$`), Replace: "“"}, ext.Rule{Pattern: ext.Literal(`"`), Replace: "”"})},
		"sending a message":              {fixed(onKey("x", "Enter", func(ed *editor.Editor) error { return ed.Reset(model.Document(ed.EmptyBlock())) }))},
		"state with Redecorate":          {ignoring(true)},
		"ids that Enter resets":          {identified(true)},
		"a label that cannot be edited":  {labelled(view.El("b", view.Attr("contenteditable", "false"), view.Text("Note")))},
		"random ids": {fixed(ext.Extension{InsertBreak: func(ed *editor.Editor, next func() error) error {
			return errors.Join(next(), ed.SetNodes(model.Prop("id", rand.Text()), editor.SetOptions{}))
		}})},
	}
}

func TestWhatIsMeantIsNoFault(t *testing.T) {
	for name, builds := range purposeful() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			assert.NoError(t, subject{builds: builds}.check())
		})
	}
}

func TestAHotkeyMayBeSharedOrOverruled(t *testing.T) {
	noted := ext.Extension{Name: "notes", Elements: note, Commands: []ext.Command{{Name: "a", Hotkeys: []string{"Mod+e"}, Run: types("a"), Enabled: inNote}}}
	own := ext.Command{Name: "b", Hotkeys: []string{"Mod+e"}, Run: types("b")}
	assert.NoError(t, subject{builds: []build{commanding(own)}}.with(exttest.CheckOptions{With: []ext.Extension{noted}}).check())

	x := onKey("x", "Mod+z", types("z"))
	x.Before = []string{"history"}
	assert.NoError(t, subject{builds: []build{fixed(x)}}.with(withHistory).check())
}

func TestANeighboursMistakesAreNotTheAuthors(t *testing.T) {
	var with []ext.Extension
	for _, name := range []string{"a map written in place", "an edit on Blur", "a ref that is replaced", "a misspelt hook"} {
		other := mishandlingState()[name].builds[0]()
		other.Name = name
		with = append(with, other)
	}
	assert.NoError(t, subject{builds: []build{suffix("!")}}.with(exttest.CheckOptions{With: with}).check())
}
