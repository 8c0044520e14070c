package uploads_test

import (
	"context"
	"errors"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

func TestProgressIsDrawnWithoutTouchingTheDocument(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	c := r.drop(file("a.zip", make([]byte, 4000))).sending("a.zip")
	before := r.Editor.Value()
	bar := r.find("shale-upload-progress")[0]
	assert.Equal(t, "Uploading a.zip", attr(bar, "aria-label"))
	assert.Equal(t, "0", attr(bar, "value"))

	redraws := 0
	defer r.Pipeline.Subscribe(func() { redraws++ })()
	for sent := range int64(3001) {
		c.Progress(sent)
		require.NoError(t, r.Editor.RunPosted())
	}
	r.Await(func() bool { return attr(r.find("shale-upload-progress")[0], "value") == "75" })
	assert.Less(t, redraws, 300)
	assert.Same(t, before, r.Editor.Value())
}

func TestAFailedUploadShowsItsErrorAndCanBeRetried(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	r.drop(picture("a.png", 200, 100)).fail("a.png", errors.New("the <disk> is full"))
	alert := r.find("shale-upload-error")[0]
	assert.Equal(t, "The <disk> is full", alert.Text())
	assert.Equal(t, "alert", attr(alert, "role"))

	r.click("Retry uploading a.png", 0)
	assert.Empty(t, r.find("shale-upload-error"))
	r.finish("a.png")
	require.NoError(t, uploads.Retry(r.Editor, r.upload("a.png").Key))
	result := r.save()
	wantValue(t, result, stored+`<p/>`)
	assert.Empty(t, result.Failed)
	assert.Equal(t, 2, r.callCount())
}

func TestCancelStopsAnUploadAndGivesTheNextItsTurn(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{Concurrency: 1})
	c := r.drop(pdf("a.pdf"), pdf("b.pdf"), pdf("c.pdf")).sending("a.pdf")
	assert.Equal(t, uploads.Waiting, r.upload("b.pdf").Status)
	r.click("Cancel uploading b.pdf", 1)
	r.click("Cancel uploading a.pdf", 0)
	assert.Error(t, c.ctx.Err())
	r.finish("c.pdf")
	require.NoError(t, uploads.Cancel(r.Editor, r.upload("c.pdf").Key))
	result := r.save()
	require.Equal(t, []string{"a.pdf", "b.pdf"}, names(result.Failed))
	assert.ErrorIs(t, result.Failed[0].Err, uploads.ErrCancelled)
	assert.Equal(t, 2, r.callCount())

	r.click("Retry uploading a.pdf", 0)
	r.finish("a.pdf")
	assert.Equal(t, []string{"b.pdf"}, names(r.save().Failed))
}

func TestOnlyAFewRunAtOnce(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	for i := range 5 {
		r.drop(pdf(strconv.Itoa(i)))
	}
	statuses := func() (all []uploads.Status) {
		for _, u := range uploads.List(r.Editor) {
			all = append(all, u.Status)
		}
		return all
	}
	r.Await(nil)
	assert.Equal(t, []uploads.Status{"running", "running", "running", "waiting", "waiting"}, statuses())
	r.finish("1")
	r.sending("3")
	assert.Equal(t, []uploads.Status{"running", "done", "running", "running", "waiting"}, statuses())
}

func TestAnUploadGoesOnThroughAReapply(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{Token: "old"})
	c := r.drop(pdf("a.pdf")).sending("a.pdf")
	r.Update(r.extensions()...)
	assert.Zero(t, r.Pipeline.Explain().Reapplies)
	r.opts.Token = "new"
	r.Update(r.extensions()...)
	assert.Equal(t, 1, r.Pipeline.Explain().Reapplies)
	assert.NotContains(t, r.Pipeline.Explain().Cause, "new", "a token is a secret")
	c.answer <- nil
	wantValue(t, r.save(), attached+`<p/>`)
	assert.Equal(t, "old", c.Token)
	assert.Equal(t, "new", r.drop(pdf("b.pdf")).sending("b.pdf").Token)
}

func TestSwitchingOffStopsUploadsAndSwitchingOnStartsThemAgain(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	c := r.drop(picture("a.png", 200, 100)).sending("a.png")
	r.Update(history.New(history.Options{})).Type("x")
	assert.Error(t, c.ctx.Err())
	assert.Equal(t, []string{"a.png"}, names(r.save().Failed))
	r.Update(r.extensions()...)
	r.finish("a.png")
	wantValue(t, r.save(), stored+`<p>x</p>`)
}

func TestAFaultyTransportFailsOnlyItsUpload(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{Transport: func(_ context.Context, req uploads.Request) (string, error) {
		if req.File.Name == "panic" {
			panic("boom")
		}
		return req.File.Name, nil
	}})
	bad := []string{"panic", "", "blob:null/1", "shale-upload:x", "javascript:void(0)"}
	for _, name := range bad {
		r.drop(pdf(name))
	}
	result := r.drop(pdf("/good")).save()
	assert.Equal(t, bad, names(result.Failed))
	wantValue(t, result, `<attachment url="/good" name="/good" size=8/><p/>`)
}

func TestInitialStates(t *testing.T) {
	opts := uploads.Options{Initial: []uploads.Upload{
		{Key: "shale-upload:half", File: view.File{Name: "half", Size: 10}, Status: uploads.Running, Sent: 5},
		{Key: "shale-upload:done", Status: uploads.Done, URL: "/done.png"},
		{Key: "shale-upload:bad", File: pdf("bad"), Status: uploads.Failed},
	}}
	r := newRig(t, `<image url="shale-upload:half"/><image url="shale-upload:done"/><attachment url="shale-upload:bad"/>`, opts)
	assert.Equal(t, "50", attr(r.find("shale-upload-progress")[0], "value"))
	assert.Equal(t, "The upload failed", r.find("shale-upload-error")[0].Text())
	result := uploads.Snapshot(r.Editor)
	wantValue(t, result, `<image url="/done.png"/>`)
	assert.Equal(t, []string{"half"}, names(result.Running))

	r.click("Retry uploading bad", 2)
	r.finish("bad")
	r.opts.Concurrency = 9
	r.Update(r.extensions()...)
	assert.Equal(t, uploads.Done, r.upload("bad").Status)
}

func TestBadOptionsAreRefused(t *testing.T) {
	for message, opts := range map[string]uploads.Options{
		"is above MaxResizeWidth":         {MinResizeWidth: 300, MaxResizeWidth: 200},
		`"demo" needs a key`:              {Initial: []uploads.Upload{{Key: "demo"}}},
		"is not a URL that can be stored": {Initial: []uploads.Upload{{Key: "shale-upload:a", Status: uploads.Done}}},
	} {
		_, err := pipeline.New(pipeline.Options{}, uploads.New(opts))
		assert.ErrorContains(t, err, message)
	}
}
