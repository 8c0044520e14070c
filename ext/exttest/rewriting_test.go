package exttest_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// deleting finds its places first, and then deletes them from the first to the last if that is the slip.
func deleting(slip, blocks bool) ext.Extension {
	hesitation := regexp.MustCompile(`erm`)
	placesIn := func(entry model.Entry, _ int) []model.Location {
		if blocks || !entry.Node.IsText() {
			isEmpty := blocks && len(entry.Path) == 1 && entry.Node.Type() == "paragraph" && entry.Node.ChildCount() == 1 && entry.Node.Text() == ""
			return lo.Ternary(isEmpty, []model.Location{entry.Path}, nil)
		}
		return lo.Map(hesitation.FindAllStringIndex(entry.Node.Text(), -1), func(at []int, _ int) model.Location {
			return entry.ByteRange(at[0], at[1])
		})
	}
	return command(ext.Extension{}, ext.Command{Run: func(ed *editor.Editor) error {
		places := lo.FlatMap(slices.Collect(ed.Value().Walk(model.WalkOptions{})), placesIn)
		if !slip {
			slices.Reverse(places)
		}
		return ed.WithoutNormalizing(func() error {
			for _, at := range places {
				if path, ok := at.(model.Path); ok && ed.Value().Get(path) == nil {
					continue
				}
				if r, ok := at.(model.Range); ok && ed.Value().CheckPoint(r.Focus) != nil {
					continue
				}
				_ = ed.Delete(editor.DeleteOptions{At: at})
			}
			return nil
		})
	}})
}

var words = ext.NewState[int]()

var rewritingPairs = map[string]pair{
	"blocks from the first to the last": {exttest.WrongPlace, func(slip bool) ext.Extension { return deleting(slip, true) }},
	"words from the first to the last":  {exttest.WrongPlace, func(slip bool) ext.Extension { return deleting(slip, false) }},
	"a line that is moved as a string": {exttest.HarmsOthers, func(slip bool) ext.Extension {
		return command(ext.Extension{}, ext.Command{Enabled: selected, Run: func(ed *editor.Editor) error {
			line := caret(ed).Path[:1]
			if !slip {
				return ed.MoveNodes(model.Path{0}, editor.MoveNodesOptions{At: line})
			}
			moved := model.Element("paragraph", model.Text(ed.Value().Get(line).Text()))
			return errors.Join(ed.InsertNodes([]*model.Node{moved}, editor.InsertNodesOptions{At: model.Path{0}}), ed.RemoveNodes(editor.RemoveOptions{At: line.Next()}))
		}})
	}},
	"late work at the selection": {exttest.WrongPlace, func(slip bool) ext.Extension {
		return command(ext.Extension{}, ext.Command{Enabled: selected, Run: func(ed *editor.Editor) error {
			place := editor.NewRef(ed, caret(ed), model.Backward)
			ed.Post(func() error {
				at, ok := place.Release()
				if !ok {
					return nil
				}
				return ed.InsertTextAt("late", lo.Ternary(slip, editor.InsertOptions{}, editor.InsertOptions{At: at}))
			})
			return nil
		}})
	}},
	"only the paragraphs of a paste": {exttest.LosesText, func(slip bool) ext.Extension {
		return ext.Extension{InsertFragment: func(_ *editor.Editor, fragment []*model.Node, next func([]*model.Node) error) error {
			return next(lo.Filter(fragment, func(n *model.Node, _ int) bool {
				return lo.Ternary(slip, n.Type() == "paragraph", n.Type() != "script")
			}))
		}}
	}},
	"leaving a block in mid-word": {exttest.WrongPlace, func(slip bool) ext.Extension {
		return ext.Extension{Elements: note, KeyDown: func(ed *editor.Editor, ev view.KeyEvent, next nextKey) error {
			if ev.Is("Enter") && inNote(ed) && collapsed(ed) && (slip || ed.Value().Get(caret(ed).Path[:1]).Text() == "") {
				return setType(ed, "paragraph")
			}
			return next(ev)
		}}
	}},
	"a count that a new value passes by": {exttest.MissesEdit, func(slip bool) ext.Extension {
		return ext.Extension{OnChange: func(ed *editor.Editor, change editor.Change, next nextChange) error {
			if !slip || change.Origin.IsUser() {
				words.Set(ed, len(strings.Fields(change.Value.Text())))
			}
			return next(change)
		}}
	}},
	"a sole block for a paragraph": {exttest.HarmsOthers, func(slip bool) ext.Extension {
		return ext.Extension{InsertData: func(ed *editor.Editor, data *view.Data, next nextData) error {
			doc, _, err := html.Import(data.Get(view.HTMLText), codec.Options{Schema: ed.Schema()})
			if err != nil || !strings.Contains(data.Get(view.HTMLText), "<div class=") || data.Get(view.SlateFragment) != "" {
				return next(data)
			}
			if doc.ChildCount() == 1 && (slip || doc.Child(0).Type() == "paragraph") {
				return ed.InsertText(doc.Text())
			}
			return ed.InsertFragment(doc.ChildSlice())
		}}
	}},
	"one block for every marker": {exttest.NoEffect, func(slip bool) ext.Extension {
		types := map[string]string{"# ": "heading-one", "> ": "block-quote", "- ": "check-list-item"}
		return rule(`^[#>-] $`, ext.Rule{Run: func(ed *editor.Editor, match ext.Match) error {
			return errors.Join(ed.Delete(editor.DeleteOptions{At: match.Range}), setType(ed, types[lo.Ternary(slip, "> ", match.Text)]))
		}})
	}},
}

func TestAnOptionInStateNeedsAKey(t *testing.T) {
	type client struct {
		Endpoint, Token string
		done            chan struct{}
	}
	kept := ext.NewState[*client]()
	with := func(keyed bool, endpoint, token string) build {
		return fixed(ext.Extension{Keys: ext.Keys{endpoint, lo.Ternary(keyed, token, "")}, Plugin: func(ed *editor.Editor) {
			kept.Set(ed, &client{endpoint, token, make(chan struct{})})
		}})
	}
	check := func(keyed bool) error {
		return exttest.Check(exttest.CheckOptions{Runs: 1, Steps: 4}, with(keyed, "/a", "a"), with(keyed, "/b", "a"), with(keyed, "/a", "b"))
	}
	require.NoError(t, check(true))
	assert.Equal(t, []exttest.Fault{exttest.StaleClosure}, faultsOf(breachesOf(t, check(false))))
}
