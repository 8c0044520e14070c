package uploads_test

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func TestSaveNeedsNobodyToRunPostedWorkAndChangesNothing(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{Transport: instantly, Concurrency: 1})
	r.drop(picture("a.png", 200, 100), pdf("a.pdf"))
	r.Pipeline.SetReadOnly(true)
	before := r.Editor.Value()
	wantValue(t, r.save(), stored+attached+`<p/>`)
	assert.Same(t, before, r.Editor.Value())
}

func TestSaveTimesOutWithAValidValueAndTheUploadGoesOn(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{Concurrency: 1})
	r.drop(pdf("a.pdf"), pdf("b.pdf"), pdf("c.pdf"), pdf("d.pdf")).Type("x")
	r.finish("a.pdf")
	r.fail("b.pdf", errors.New("disk full"))
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	result := uploads.Save(ctx, r.Editor)
	assert.Equal(t, uploads.Timeout, result.Outcome)
	wantValue(t, result, attached+`<p>x</p>`)
	assert.Equal(t, []string{"c.pdf", "d.pdf"}, names(result.Running))
	require.Equal(t, []string{"b.pdf"}, names(result.Failed))
	assert.EqualError(t, result.Failed[0].Err, "disk full")

	r.finish("c.pdf")
	r.finish("d.pdf")
	result = r.save()
	assert.Equal(t, 4, result.Value.ChildCount())
	assert.Equal(t, []string{"b.pdf"}, names(result.Failed))
}

// saveAside saves from another goroutine, and returns once that waits.
func saveAside(r *rig) (wait func() uploads.Result) {
	var result *uploads.Result
	require.NoError(r.t, r.Editor.RunPosted())
	go func() {
		saved, err := uploads.PostSave(r.t.Context(), r.Editor)
		r.Editor.Post(func() error {
			result = &saved
			return err
		})
	}()
	r.Await(nil)
	return func() uploads.Result {
		r.Await(func() bool { return result != nil })
		return *result
	}
}

func TestPostSaveTakesWhatIsTypedMeanwhile(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	c := r.drop(pdf("a.pdf")).sending("a.pdf")
	wait := saveAside(r)
	r.Type("late")
	c.answer <- nil
	wantValue(t, wait(), attached+`<p>late</p>`)
}

func TestSaveStopsWaitingForAnUploadThatIsDeleted(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	c := r.drop(pdf("a.pdf")).sending("a.pdf")
	wait := saveAside(r)
	r.Undo()
	assert.Equal(t, uploads.Complete, wait().Outcome)
	assert.NoError(t, c.ctx.Err(), "redo may still want the file")
}

func TestPostSaveGivesUpOnAnOwnerThatNeverAnswers(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := uploads.PostSave(ctx, editor.New(editor.Options{}))
	assert.ErrorIs(t, err, context.Canceled)
}

func TestWhatIsLeftOutLeavesAValidValue(t *testing.T) {
	links := ext.Extension{Name: "links", IsInline: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() == "link" || next(n)
	}}
	for _, c := range []struct {
		doc, want string
		failed    int
	}{
		{`<image url="shale-upload:gone"/>`, `<p/>`, 1},
		{`<image url="shale-upload:gone"/><p>a</p><image url="shale-upload:gone"/>`, `<p>a</p>`, 1},
		{`<row><cell><image url="blob:https://a.example/1"/></cell><cell><p>a</p></cell></row>`, `<row><cell><p/></cell><cell><p>a</p></cell></row>`, 1},
		{`<image url=" BL\tOB:x"/><attachment url="blob:null/2"/><p>a</p>`, `<p>a</p>`, 2},
		{`<p>a<link url="blob:null/1">b</link>c</p>`, `<p>abc</p>`, 1},
		{`<p>a<text file="shale-upload:gone">b</text></p>`, `<p>ab</p>`, 1},
		{`<figure src="shale-upload:gone">a caption</figure>`, `<p>a caption</p>`, 1},
		{`<figure data={"poster":"blob:null/1"}><p>a</p><image url="shale-upload:gone"/></figure>`, `<p>a</p>`, 2},
		{`<attachment url="/a" name="blob:a/b"/><p note="blob: a/b">blob:null/1</p>`, `<attachment url="/a" name="blob:a/b"/><p note="blob: a/b">blob:null/1</p>`, 0},
	} {
		t.Run(c.doc, func(t *testing.T) {
			result := newRig(t, c.doc, uploads.Options{}, links).save()
			wantValue(t, result, c.want)
			assert.Len(t, result.Failed, c.failed)
			for _, u := range result.Failed {
				assert.ErrorIs(t, u.Err, uploads.ErrUnknown)
			}
		})
	}
}

func TestSaveWorksWithoutTheExtension(t *testing.T) {
	ed := editor.New(editor.Options{Value: exttest.Doc(`<image url="blob:null/1"/>`)})
	result := uploads.Save(t.Context(), ed)
	wantValue(t, result, `<p/>`)
	assert.Len(t, result.Failed, 1)
}

func TestAFinishedUploadIsCopiedWithItsURL(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	r.drop(picture("a.png", 200, 100)).finish("a.png")
	copied := r.Press("ArrowLeft").Copy()
	assert.Equal(t, "/a.png", copied.Get(view.PlainText))
	assert.Contains(t, copied.Get(view.HTMLText), `src="/a.png"`)
	newRig(t, `<p>|</p>`, uploads.Options{}).PasteData(copied).Want(stored)
}

func TestAnUnfinishedUploadFromAnotherEditorIsReported(t *testing.T) {
	copied := newRig(t, `<p>|</p>`, uploads.Options{}).drop(pdf("a.pdf")).Press("ArrowLeft").Copy()
	assert.Empty(t, copied.Get(view.PlainText))
	other := newRig(t, `<p>|</p>`, uploads.Options{})
	other.PasteData(copied)
	result := other.save()
	wantValue(t, result, `<p/>`)
	require.Equal(t, []string{"a.pdf"}, names(result.Failed))
	assert.ErrorIs(t, result.Failed[0].Err, uploads.ErrUnknown)
	assert.Contains(t, other.find("shale-upload-error")[0].Text(), "add it again")
	other.click("Remove a.pdf", 0)
	other.Want(`<p>|</p>`)
}
