package uploads_test

import (
	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/view"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
)

// storing keeps the markup of each changed document, as a host would.
func storing(kept *string) ext.Extension {
	return ext.Extension{Name: "host", AfterChange: func(_ *editor.Editor, change editor.Change) {
		if change.ContentChanged() {
			*kept = exttest.Markup(change.Value)
		}
	}}
}

func TestAHostThatStoresEachChangeHasEveryFinishedUpload(t *testing.T) {
	var kept string
	host := storing(&kept)
	for name, end := range map[string]func(*rig){
		"left alone":        func(r *rig) { r.finish("a.pdf") },
		"read-only":         func(r *rig) { r.Pipeline.SetReadOnly(true); r.finish("a.pdf") },
		"undone meanwhile":  func(r *rig) { r.Undo(); r.finish("a.pdf"); r.Redo() },
		"deleted meanwhile": func(r *rig) { r.Press("ArrowLeft", "Backspace"); r.finish("a.pdf"); r.Undo() },
		"after one failure": func(r *rig) {
			r.fail("a.pdf", assert.AnError)
			_ = uploads.Retry(r.Editor, r.upload("a.pdf").Key)
			r.finish("a.pdf")
		},
		"extension has left": func(r *rig) {
			r.sending("a.pdf").answer <- nil
			r.save()
			require.NoError(r.t, r.Pipeline.Update(host))
			require.NoError(r.t, r.Editor.RunPosted())
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, `<p>|</p>`, uploads.Options{}, host).drop(pdf("a.pdf"))
			end(r)
			assert.Equal(t, attached+`<p/>`, kept)
		})
	}
}

func TestTheURLReplacesTheKeyWhereverTheHostPutIt(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{Attachment: func(in uploads.Incoming) *model.Node {
		sources := model.Array(model.String(in.Key + "?w=320"))
		return model.Element("card", model.Element("picture").With(model.Prop("sources", sources)))
	}})
	r.drop(pdf("a.pdf")).finish("a.pdf")
	assert.Equal(t, "/a.pdf?w=320", r.Editor.Value().Get(model.Path{0, 0}).Prop("sources").Items()[0].Text())
}

func TestLookupTakesWhatTheElementHoldsBeforeAndAfter(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{}).drop(pdf("a.pdf"))
	key := r.Editor.Value().Child(0).Prop("url").Text()
	r.finish("a.pdf")
	for _, held := range []string{key, r.Editor.Value().Child(0).Prop("url").Text()} {
		u, ok := uploads.Lookup(r.Editor, held)
		assert.True(t, ok)
		assert.Equal(t, []string{key, "/a.pdf"}, []string{u.Key, u.URL})
		assert.NoError(t, uploads.Cancel(r.Editor, held))
	}
	_, ok := uploads.Lookup(r.Editor, "/other.pdf")
	assert.False(t, ok)
}

func TestAStoredValueHandedBackChangesNothing(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{}).drop(pdf("a.pdf"))
	r.Type("x")
	keyed := r.Editor.Value()
	handBack := func(value *model.Node, want string) {
		t.Helper()
		require.NoError(t, r.Pipeline.SetValue(value))
		r.want(want + `<p>x|</p>`)
		assert.True(t, history.CanUndo(r.Editor))
	}
	handBack(uploads.Snapshot(r.Editor).Value, pending)
	r.sending("a.pdf").answer <- nil
	handBack(r.save().Value, pending)
	require.NoError(t, r.Editor.RunPosted())
	handBack(keyed, attached)
}

func TestANewValueGetsTheURLsOfFinishedUploads(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{}).drop(pdf("a.pdf"))
	old := r.Editor.Value()
	r.Type("x")
	r.finish("a.pdf")
	require.NoError(t, r.Pipeline.SetValue(old))
	r.want(attached + `<p>|</p>`)
}

func TestAKeyIsNeverCopiedAsText(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{}, embeds.New(embeds.Options{})).drop(picture("a.png", 20, 10))
	assert.Empty(t, r.Press("ArrowLeft").Copy().Get(view.PlainText))
}
