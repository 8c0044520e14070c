package exttest_test

import (
	"context"
	"errors"
	"strings"
	"time"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

type nextClip = func(view.ClipboardEvent) error

// halfwayPairs have slips that do one part of a job, and leave out another.
var halfwayPairs = map[string]pair{
	"HTML without the children": {exttest.NotPortable, func(slip bool) ext.Extension {
		return ext.Extension{Elements: []schema.Element{{Type: "note", ToHTML: func(n *model.Node, content *view.Node) *view.Node {
			return view.El("aside", lo.Ternary(slip, view.Text(n.Text()), content))
		}}}}
	}},
	"Markdown without the content": {exttest.NotPortable, func(slip bool) ext.Extension {
		return ext.Extension{Elements: []schema.Element{{Type: "note", ToMarkdown: func(_ *model.Node, content string) string {
			return "Note: " + lo.Ternary(slip, "", content)
		}}}}
	}},
	"a mark's value by hand": {exttest.NotPortable, func(slip bool) ext.Extension {
		return ext.Extension{Marks: []schema.Mark{{
			Name: "thread", Value: schema.Prop{Attr: "-"},
			Render: func(look schema.Look) *view.Node {
				return view.El("span", view.Attr("data-id", look.Node.Prop("thread").Text()), look.Children)
			},
			FromHTML: func(tag schema.Tag) (model.Value, bool) {
				id, ok := tag.Attr(lo.Ternary(slip, "data-key", "data-id"))
				return model.String(id), ok
			},
		}}}
	}},
	"a marker that stays": {exttest.ActsTwice, func(slip bool) ext.Extension {
		return rule(`^!! $`, ext.Rule{Run: func(ed *editor.Editor, match ext.Match) error {
			return errors.Join(setType(ed, "note"), andNext(!slip, nil, func() error { return ed.Delete(editor.DeleteOptions{At: match.Range}) }))
		}})
	}},
	"a cut that only copies": {exttest.ForgetsNext, func(slip bool) ext.Extension {
		return ext.Extension{Cut: func(_ *editor.Editor, ev view.ClipboardEvent, next nextClip) error {
			defer ev.Data.Set(view.PlainText, "(cut)")
			return andNext(!slip, nil, func() error { return next(ev) })
		}}
	}},
	"a source line in place of the formatting": {exttest.ForgetsNext, func(slip bool) ext.Extension {
		return ext.Extension{SetFragmentData: func(ed *editor.Editor, data *view.Data, next nextData) error {
			text, _ := ed.Text(editor.TextOptions{})
			defer data.Set(view.PlainText, text+"\nFrom the manual")
			return andNext(!slip, nil, func() error { return next(data) })
		}}
	}},
	"a paste with no text": {exttest.ForgetsNext, func(slip bool) ext.Extension {
		return ext.Extension{Paste: func(_ *editor.Editor, ev view.ClipboardEvent, next nextClip) error {
			return andNext(!slip || ev.Data.Get(view.PlainText) != "", nil, func() error { return next(ev) })
		}}
	}},
	"the key for copying": {exttest.HarmsOthers, func(slip bool) ext.Extension {
		return command(ext.Extension{}, ext.Command{Hotkeys: []string{lo.Ternary(slip, "Mod+c", "Mod+Shift+c")}, Run: types("©")})
	}},
	"active by the first block": {exttest.BadCommand, func(slip bool) ext.Extension {
		return command(ext.Extension{Elements: note}, ext.Command{
			Active: func(ed *editor.Editor) bool {
				return lo.Ternary(slip, ed.Value().Child(0).Type() == "note", inNote(ed))
			},
			Run: func(ed *editor.Editor) error { return setType(ed, lo.Ternary(inNote(ed), "paragraph", "note")) },
		})
	}},
	"a limit that does not refuse": {exttest.ForgetsNext, func(slip bool) ext.Extension {
		return ext.Extension{Filter: func(_ *editor.Editor, change editor.Change, next nextChange) error {
			if change.Value.ChildCount() > max(200, change.Before.ChildCount()) {
				return lo.Ternary(slip, nil, editor.ErrRefused)
			}
			return next(change)
		}}
	}},
	"a capital for a whole word": {exttest.LosesText, func(slip bool) ext.Extension {
		return ext.Extension{InsertText: func(ed *editor.Editor, text string, next nextText) error {
			if runes := []rune(text); len(runes) > 0 && ed.Value().Text() == "" {
				text = strings.ToUpper(string(runes[0])) + lo.Ternary(slip, "", string(runes[1:]))
			}
			return next(text)
		}}
	}},
	"a duplicate of the text alone": {exttest.HarmsOthers, func(slip bool) ext.Extension {
		return command(ext.Extension{}, ext.Command{Enabled: selected, Run: func(ed *editor.Editor) error {
			at := caret(ed).Path[:1]
			line := ed.Value().Get(at)
			return ed.InsertNodes([]*model.Node{lo.Ternary(slip, line.WithChildren(model.Text(line.Text())), line)}, editor.InsertNodesOptions{At: at.Next()})
		}})
	}},
	"a source that needs a letter": {exttest.HookFails, func(slip bool) ext.Extension {
		return suggest.New(suggest.Options{Name: "x", Trigger: "#", MinQuery: lo.Ternary(slip, 0, 1), Source: func(_ context.Context, query string) ([]suggest.Item, error) {
			return []suggest.Item{{Label: string([]rune(query)[0])}}, nil
		}})
	}},
	"a ref that finished work keeps": {exttest.RefLeaked, func(slip bool) ext.Extension {
		return command(ext.Extension{}, ext.Command{Enabled: selected, Run: func(ed *editor.Editor) error {
			place := editor.NewRef(ed, caret(ed), model.Backward)
			ed.Post(func() error {
				if at, ok := lo.Ternary(slip, place.Current, place.Release)(); ok {
					return ed.InsertTextAt("late", editor.InsertOptions{At: at})
				}
				return nil
			})
			return nil
		}})
	}},
	"slow work at a kept point": {exttest.HookFails, func(slip bool) ext.Extension {
		return command(ext.Extension{}, ext.Command{Enabled: selected, Run: func(ed *editor.Editor) error {
			kept := caret(ed)
			place := editor.NewRef(ed, kept, model.Backward)
			time.AfterFunc(25*time.Millisecond, func() {
				ed.Post(func() error {
					at, ok := place.Release()
					return andNext(ok || slip, nil, func() error { return ed.InsertTextAt("late", editor.InsertOptions{At: lo.Ternary(slip, kept, at)}) })
				})
			})
			return nil
		}})
	}},
}
