package properties

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// outsiders are ordinary extensions that know nothing of each other, and ask nothing about undo.
func outsiders(d dice) []ext.Extension {
	return []ext.Extension{
		{Name: "x/ids", NormalizeNode: giveIDs},
		{Name: "x/title", NormalizeNode: forceTitle},
		{Name: "x/trailing-line", OnChange: keepLastLineEmpty},
		{Name: "x/count", OnChange: stampLength},
		{Name: "x/capitals", Apply: capitalize},
		{Name: "x/stamps", Apply: stampEdited},
		{Name: "x/limit", Filter: limitGrowth},
		autolink(d.IntN(4)),
	}
}

func isOutsider(x ext.Extension) bool { return strings.HasPrefix(x.Name, "x/") }

func setOn(ed *editor.Editor, block int, props model.Props) error {
	return ed.SetNodes(props, editor.SetOptions{At: model.Path{block}, Voids: true})
}

// giveIDs gives each block the least number that no other has.
func giveIDs(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
	if len(entry.Path) > 0 {
		return next(entry)
	}
	var ids []int64
	for _, block := range entry.Node.Children() {
		ids = append(ids, block.Prop("id").Int())
	}
	for i, id := range ids {
		if ed.IsBlock(entry.Node.Child(i)) && (id == 0 || slices.Contains(ids[:i], id)) {
			for id = 1; slices.Contains(ids, id); id++ {
			}
			return setOn(ed, i, model.Prop("id", id))
		}
	}
	return next(entry)
}

func forceTitle(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
	if len(entry.Path) == 0 && entry.Node.ChildCount() > 0 && entry.Node.Child(0).Type() != "title" {
		return ed.InsertNodes([]*model.Node{model.Element("title", model.Text(""))}, editor.InsertNodesOptions{At: model.Path{0}})
	}
	return next(entry)
}

func keepLastLineEmpty(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
	count := ed.Value().ChildCount()
	if last := ed.Value().Child(count - 1); last.Type() != "paragraph" || !ed.IsEmpty(last) {
		if err := ed.InsertNodes([]*model.Node{ed.EmptyBlock()}, editor.InsertNodesOptions{At: model.Path{count}}); err != nil {
			return err
		}
	}
	return next(change)
}

func stampLength(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
	if length := len(ed.Value().Text()); ed.Value().Child(0).Prop("length").Int() != int64(length) {
		if err := history.WithoutSaving(ed, func() error { return setOn(ed, 0, model.Prop("length", length)) }); err != nil {
			return err
		}
	}
	return next(change)
}

func capitalize(_ *editor.Editor, op model.Operation, next func(model.Operation) error) error {
	switch {
	case op.Type == model.InsertText:
		op.Text = strings.ReplaceAll(op.Text, "a", "A")
	case op.Type == model.SplitNode && len(op.Path) == 1:
		op.Props = op.Props.With("split", model.Bool(true))
	}
	return next(op)
}

func stampEdited(ed *editor.Editor, op model.Operation, next func(model.Operation) error) error {
	if err := next(op); err != nil || op.Type != model.InsertText {
		return err
	}
	if old := ed.Value().Child(op.Path[0]); !old.Props().Has("edited") {
		return ed.Apply(model.Operation{Type: model.SetNode, Path: op.Path[:1], NewProps: model.Prop("edited", true)})
	}
	return nil
}

// limitGrowth refuses a long addition, and trims a middling one.
func limitGrowth(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
	switch growth := len(change.Value.Text()) - len(change.Before.Text()); {
	case growth > 12:
		return editor.ErrRefused
	case growth > 5:
		if err := ed.DeleteBackward(editor.Character); err != nil {
			return err
		}
	}
	return next(change)
}

// autolink marks the text before the caret on Enter and on a space, with the history's wrappers nested in one of four ways.
func autolink(nesting int) ext.Extension {
	type wrapper = func(*editor.Editor, func() error) error
	unnormalized := (*editor.Editor).WithoutNormalizing
	wrappers := [][2]wrapper{
		{unnormalized, history.WithoutMerging}, {history.WithoutMerging, history.WithoutMerging},
		{history.WithMerging, history.WithoutMerging}, {unnormalized, history.WithoutSaving},
	}[nesting]
	link := func(ed *editor.Editor, then func() error) error {
		return wrappers[0](ed, func() error {
			if selection, ok := ed.Selection(); ok && selection.IsCollapsed() && selection.Anchor.Offset > 0 {
				selection.Anchor.Offset = 0
				err := wrappers[1](ed, func() error {
					return ed.SetNodes(model.Prop("linked", true), editor.SetOptions{At: selection, Match: editor.MatchText, Split: true})
				})
				if err != nil {
					return err
				}
			}
			return then()
		})
	}
	return ext.Extension{Name: "x/autolink", Keys: ext.Keys{nesting}, InsertBreak: link,
		InsertText: func(ed *editor.Editor, text string, next func(string) error) error {
			if text != " " {
				return next(text)
			}
			return link(ed, func() error { return next(text) })
		}}
}
