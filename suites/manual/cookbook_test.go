package manual_test

import (
	"crypto/rand"
	"errors"
	"regexp"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/view"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// MaxLength cuts a paste short at a number of characters, and refuses any other edit that goes beyond it.
func MaxLength(most int) ext.Extension {
	length := utf8.RuneCountInString
	filter := func(ed *editor.Editor, change editor.Change, next func(editor.Change) error) error {
		excess := length(change.Value.Text()) - max(most, length(change.Before.Text())) // a longer text can be shortened
		if excess <= 0 {
			return next(change)
		}
		cut, _ := ed.Selection()
		for excess > 0 {
			before, ok := ed.Before(cut.Anchor, editor.StepOptions{})
			if _, inTable := tables.Selected(ed); !ok || inTable || change.Origin != editor.FromPaste {
				return editor.ErrRefused
			}
			passed, _ := ed.Text(editor.TextOptions{At: model.Range{Anchor: before, Focus: cut.Anchor}})
			cut.Anchor, excess = before, excess-length(passed)
		}
		return errors.Join(ed.Delete(editor.DeleteOptions{At: cut, Hanging: true}), next(change))
	}
	return ext.Extension{Name: "max-length", Keys: ext.Keys{most}, Filter: filter}
}

// BlockIDs gives each top-level block an id that no other has.
func BlockIDs() ext.Extension {
	return ext.Extension{
		Name:  "block-ids",
		Props: []schema.SharedProp{{Prop: schema.Prop{Name: "id", ResetOnSplit: true}}},
		NormalizeNode: func(ed *editor.Editor, entry model.Entry, next func(model.Entry) error) error {
			if len(entry.Path) == 1 && ed.IsBlock(entry.Node) && !entry.Node.Props().Has("id") {
				return ed.SetNodes(model.Prop("id", rand.Text()), editor.SetOptions{At: entry.Path})
			}
			return next(entry)
		},
	}
}

// Notes holds the text of each comment.
var Notes = ranges.NewSet[string]("comments")

// Comments adds a command that comments on the selection, and one that resolves the first comment there.
func Comments() ext.Extension {
	comments := Notes.Extension(ranges.Options{})
	comments.Commands = []ext.Command{{
		Name: "comment", Label: "Comment", Prompt: "Your comment",
		Enabled: func(ed *editor.Editor) bool { at, ok := ed.Selection(); return ok && !at.IsCollapsed() },
		RunWith: func(ed *editor.Editor, text string) error {
			at, _ := ed.Selection()
			return Notes.Add(ed, rand.Text(), at, text)
		},
	}, {
		Name: "resolve", Label: "Resolve",
		Enabled: func(ed *editor.Editor) bool { return len(slices.Collect(Notes.At(ed, nil))) > 0 },
		Run: func(ed *editor.Editor) error {
			return Notes.Remove(ed, slices.Collect(Notes.At(ed, nil))[0].ID)
		},
	}}
	return comments
}

func writing(t *testing.T, markup string, recipe ext.Extension) *exttest.Harness {
	return exttest.New(t, markup, richtext.Bundle().With(history.New(history.Options{}), paste.New(paste.Options{}), recipe)...)
}

func TestMaxLength(t *testing.T) {
	writing(t, `a|z`, MaxLength(4)).Type("bcd").Want(`abc|z`).Undo().Paste("1\n23\n4").Want(`<p>a1</p><p>2|z</p>`).Undo().Want(`a|z`)
	writing(t, `a|z`, MaxLength(8)).Paste("👩‍👩‍👧👩‍👩‍👧").Want(`a👩‍👩‍👧|z`)
	writing(t, `a|`, MaxLength(2)).PasteData(view.NewData(view.HTMLText, "<b>bc</b><ul><li>d</ul>")).Want(`a<b>b|</b>`)
	writing(t, `too long|`, MaxLength(2)).Type("x").Paste("y").Press("Backspace").Want(`too lon|`).Undo().Want(`too long|`)
	require.NoError(t, exttest.Check(exttest.CheckOptions{}, func() ext.Extension { return MaxLength(20) }, func() ext.Extension { return MaxLength(3) }))
}

func TestBlockIDs(t *testing.T) {
	h := writing(t, `<p id="first">a|</p>`, BlockIDs()).Type("\n# b\nc").Press("Mod+a")
	copied := h.Copy()
	h.Press("Right", "Enter").PasteData(copied)
	ids := func() (all []string) {
		for _, block := range h.Editor.Value().Children() {
			all = append(all, block.Prop("id").Text())
		}
		return all
	}
	end := ids()
	assert.Len(t, lo.Uniq(lo.Compact(end)), 6)
	for history.CanUndo(h.Editor) {
		h.Undo()
	}
	h.Want(`<p id="first">a|</p>`)
	for history.CanRedo(h.Editor) {
		h.Redo()
	}
	assert.Equal(t, end, ids())
	require.NoError(t, exttest.Check(exttest.CheckOptions{Volatile: regexp.MustCompile(`[A-Z2-7]{26}`)}, BlockIDs))
}

func TestComments(t *testing.T) {
	h := writing(t, `one [two] three`, Comments())
	require.NoError(t, h.Pipeline.RunWith("comment", "Why?"))
	h.Select(`one[ t]wo three`).Press("Backspace").Undo()
	comments := slices.Collect(Notes.All(h.Editor))
	require.Len(t, comments, 1)
	require.NoError(t, h.Editor.Select(comments[0].At))
	h.Want(`one [two] three`)
	assert.Equal(t, "Why?", comments[0].Data)
	require.NoError(t, h.Pipeline.Run("resolve"))
	require.ErrorIs(t, h.Pipeline.Run("resolve"), ext.ErrDisabled)
	require.NoError(t, exttest.Check(exttest.CheckOptions{Volatile: regexp.MustCompile(`[A-Z2-7]{26}`)}, Comments))
}
