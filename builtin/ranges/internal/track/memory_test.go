package track

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

func TestTheMemoryIsBounded(t *testing.T) {
	const count, length = 1000, 300
	ed := editor.New(editor.Options{Value: model.Element("paragraph", model.Text(strings.Repeat("a", length)))})
	whole, err := ed.Range(model.Path{})
	require.NoError(t, err)
	tracker, ranges := New(ed), make([]Range, count)
	tracker.Begin()
	for i := range ranges {
		tracker.Add(&ranges[i], whole)
	}
	act := func(edit func() error) {
		require.NoError(t, ed.Do(func() error {
			err := edit()
			tracker.Begin()
			tracker.CatchUp()
			tracker.Finish(ed.Version(), func(model.Location) {})
			return err
		}))
	}
	op := model.Operation{Type: model.RemoveText, Path: model.Path{0, 0}, Text: "a"}
	for range length {
		act(func() error { return ed.Apply(op) })
	}
	assert.Len(t, tracker.losses, mostRemembered/(count+1))

	act(func() error { return ed.Revert(op.Inverse(), length) })
	assert.Equal(t, 1, tracker.Locate(&ranges[0]).Focus.Offset, "the latest loss is made good")
	act(func() error { return ed.Revert(op.Inverse(), 1) })
	assert.Equal(t, 1, tracker.Locate(&ranges[0]).Anchor.Offset, "the oldest is forgotten")
}
