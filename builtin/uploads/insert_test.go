package uploads_test

import (
	"errors"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

const (
	pending  = `<attachment name="a.pdf" size=8 url="KEY"/>`
	attached = `<attachment name="a.pdf" size=8 url="/a.pdf"/>`
	sized    = `<image height=100 url="KEY" width=200/>`
	stored   = `<image height=100 url="/a.png" width=200/>`
)

func TestUndoTakesTheTypingThenTheImageAndRedoBringsItBackFinished(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	r.drop(picture("a.png", 200, 100)).Type("x")
	r.finish("a.png")
	r.want(stored + `<p>x|</p>`)
	r.Undo()
	r.want(stored + `<p>|</p>`)
	r.Undo().Want(`<p>|</p>`)
	assert.False(t, history.CanUndo(r.Editor))
	r.Redo()
	r.want(stored + `<p>|</p>`)
	assert.Equal(t, "/a.png", attr(r.find("shale-image-picture")[0], "src"))
	assert.Empty(t, r.find("shale-upload-status"))
	wantValue(t, uploads.Snapshot(r.Editor), stored+`<p/>`)
	assert.Equal(t, 1, r.callCount())
}

func TestTextTypedDuringAnUploadStays(t *testing.T) {
	r := newRig(t, `<p>a|</p>`, uploads.Options{})
	r.drop(picture("a.png", 200, 100)).Type("be")
	c := r.sending("a.png")
	r.Type("tw")
	c.answer <- nil
	r.reach("a.png", uploads.Done)
	r.Type("een")
	wantValue(t, r.save(), `<p>a</p>`+stored+`<p>between</p>`)
	r.Undo()
	r.want(`<p>a</p>` + stored + `<p>|</p>`)
}

func TestAnImageCopiedDuringItsUploadEndsWithTheSameURL(t *testing.T) {
	for name, measured := range map[string]bool{"before its size is known": false, "after": true} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, `<p>|</p>`, uploads.Options{})
			r.drop(picture("a.png", 200, 100))
			if measured {
				r.Await(func() bool { return r.Editor.Value().Child(0).Props().Has("width") })
			}
			copied := r.Press("ArrowLeft").Copy()
			r.finish("a.png")
			r.Press("ArrowRight").PasteData(copied)
			result := r.save()
			wantValue(t, result, stored+stored)
			assert.Empty(t, result.Failed)
			require.NoError(t, r.Editor.RunPosted())
			assert.NotContains(t, r.String(), "Draft")
			assert.Equal(t, 1, r.callCount())
		})
	}
}

func TestAnImageUndoneBeforeItsSizeIsKnownComesBackWithIt(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	r.drop(picture("a.png", 200, 100)).Undo()
	r.finish("a.png")
	r.Redo()
	r.want(stored + `<p>|</p>`)
	r.Undo().Want(`<p>|</p>`)
}

func TestReadingASizeNeverBlocksTheEditor(t *testing.T) {
	slow, release := picture("a.png", 200, 100), make(chan struct{})
	open := slow.Open
	slow.Open = func() (io.ReadCloser, error) {
		<-release
		return open()
	}
	r := newRig(t, `<p>|</p>`, uploads.Options{Transport: instantly})
	r.drop(slow).Await(nil).Type("x")
	assert.Len(t, r.find("shale-image"), 1)
	close(release)
	wantValue(t, r.save(), stored+`<p>x</p>`)
}

func TestWhereFilesGo(t *testing.T) {
	inline := ext.Extension{
		Name: "inline",
		IsInline: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
			return n.Type() == "tag" || next(n)
		},
		IsVoid: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
			return n.Type() == "tag" || next(n)
		},
	}
	for before, after := range map[string]string{
		`<p>|</p>`:                 pending + `<p>|</p>`,
		`<p>|a</p>`:                pending + `<p>|a</p>`,
		`<p>a|b</p>`:               `<p>a</p>` + pending + `<p>|b</p>`,
		`<p>a[b]c</p>`:             `<p>a</p>` + pending + `<p>|c</p>`,
		`<p>a|</p><p>b</p>`:        `<p>a</p>` + pending + `<p>|b</p>`,
		`<h>a|</h>`:                `<h>a</h>` + pending + `<p>|</p>`,
		`<p>a</p>`:                 `<p>a</p>` + pending + `<p>|</p>`,
		`<p>a<tag>|</tag>b</p>`:    `<p>a<tag/></p>` + pending + `<p>|b</p>`,
		`<image>|</image><image/>`: `<image/>` + pending + `<p>|</p><image/>`,
		`<cell><p>a|</p></cell>`:   `<cell><p>a</p>` + pending + `<p>|</p></cell>`,
		`<bulleted-list><list-item>a|</list-item><list-item>b</list-item></bulleted-list>`: `<bulleted-list><list-item>a</list-item></bulleted-list>` +
			pending + `<bulleted-list><list-item>|b</list-item></bulleted-list>`,
	} {
		t.Run(before, func(t *testing.T) {
			r := newRig(t, before, uploads.Options{}, inline)
			original := r.Editor.Value()
			r.drop(pdf("a.pdf")).want(after)
			r.Undo()
			assert.Equal(t, original.String(), r.Editor.Value().String())
		})
	}
}

func TestWhatAFileBecomes(t *testing.T) {
	typed := picture("pasted", 2, 1)
	typed.Type = "image/png"
	svg := file("e.svg", []byte("<svg/>"))
	svg.Type = "image/svg+xml"
	r := newRig(t, `<p>|</p>`, uploads.Options{Transport: instantly})
	r.PasteData(&view.Data{Files: []view.File{
		picture("a.GIF", 2, 1), picture("b.jpg", 2, 1), picture("c.jpeg", 2, 1), picture("d.webp", 2, 1), typed, svg,
		file("text.png", []byte("no image")), file("cut.png", []byte("\x89PNG\r\n\x1a\n")), file("empty", nil),
	}})
	wantValue(t, r.save(), `<image url="/a.GIF" width=2 height=1/><image url="/b.jpg" width=2 height=1/>
		<image url="/c.jpeg" width=2 height=1/><image url="/d.webp" width=2 height=1/><image url="/pasted" width=2 height=1/>
		<attachment url="/e.svg" name="e.svg" size=6/><attachment url="/text.png" name="text.png" size=8/>
		<image url="/cut.png"/><attachment url="/empty" name="empty" size=0/><p/>`)
	r.Await(nil).Undo().Want(`<p>|</p>`)
}

func TestAnImageIsScaledDownToFitAndNeverUp(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{Transport: instantly, MaxInitialSize: uploads.Size{Width: 320, Height: 240}})
	r.drop(picture("w.png", 640, 100), picture("t.png", 100, 960), picture("s.png", 30, 20), picture("l.png", 3200, 1))
	wantValue(t, r.save(), `<image url="/w.png" width=320 height=50/><image url="/t.png" width=25 height=240/>
		<image url="/s.png" width=30 height=20/><image url="/l.png" width=320 height=1/><p/>`)

	r = newRig(t, `<p>|</p>`, uploads.Options{Transport: instantly})
	wantValue(t, r.drop(picture("w.png", 2560, 100)).save(), `<image url="/w.png" width=1280 height=50/><p/>`)
}

func TestAPictureOfCopiedTextIsNotUploaded(t *testing.T) {
	for text, uploaded := range map[string]bool{"cell": false, "": true, "https://example.com/a.png": true, "a.png": true} {
		data := view.NewData(view.HTMLText, "<table>")
		data.Set(view.PlainText, text)
		data.Files = []view.File{picture("a.png", 1, 1)}
		r := newRig(t, `<p>|</p>`, uploads.Options{}, embeds.New(embeds.Options{}))
		r.PasteData(data)
		assert.Equal(t, uploaded, len(uploads.List(r.Editor)) == 1, text)
		assert.Equal(t, uploaded, r.Editor.Value().Text() == "", text)
	}
}

func TestHostMadeElementsAreResolved(t *testing.T) {
	var got []uploads.Incoming
	r := newRig(t, `<p>|</p>`, uploads.Options{
		MaxInitialSize: uploads.Size{Width: 100},
		Image: func(in uploads.Incoming) *model.Node {
			got = append(got, in)
			photo := model.Element("photo", model.Text("")).With(model.Prop("src", in.Key+"?w=100"))
			return model.Element("figure", photo, model.Element("caption", model.Text(in.File.Name)))
		},
		Attachment: func(in uploads.Incoming) *model.Node {
			return model.Element("file").With(model.Prop("data", model.Object(model.Prop("links", model.Array(model.String(in.Key))))))
		},
	})
	r.drop(picture("a.png", 200, 100), pdf("a.pdf")).Type("x")
	r.finish("a.png")
	wantValue(t, uploads.Snapshot(r.Editor), `<figure><photo src="/a.png?w=100"/><caption>a.png</caption></figure><p>x</p>`)
	r.finish("a.pdf")
	wantValue(t, r.save(), `<figure><photo src="/a.png?w=100"/><caption>a.png</caption></figure><file data={"links":["/a.pdf"]}/><p>x</p>`)
	require.Len(t, got, 1)
	assert.Equal(t, uploads.Size{Width: 200, Height: 100}, got[0].Original)
	assert.Equal(t, uploads.Size{Width: 100, Height: 50}, got[0].Initial)
	r.Undo().Undo().Want(`<p>|</p>`)
}

func TestAnElementWithoutItsKeyIsAnError(t *testing.T) {
	keyless := func(uploads.Incoming) *model.Node { return model.Element("file") }
	r := newRig(t, `<p>|</p>`, uploads.Options{Transport: instantly, Image: keyless, Attachment: keyless})
	require.ErrorContains(t, uploads.Insert(r.Editor, pdf("a.pdf")), "must return an element with the key")
	r.Want(`<p>|</p>`)

	wantValue(t, r.drop(picture("a.png", 200, 100)).save(), stored+`<p/>`)
	assert.ErrorContains(t, r.Editor.RunPosted(), `Options.Image, for "a.png"`)
}

func TestARolledBackActionUploadsNothing(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	refusal := errors.New("no")
	require.ErrorIs(t, r.Editor.Do(func() error {
		require.NoError(t, uploads.Insert(r.Editor, pdf("lost.pdf")))
		return refusal
	}), refusal)
	r.drop(pdf("a.pdf")).fail("a.pdf", refusal)
	require.ErrorIs(t, r.Editor.Do(func() error {
		require.NoError(t, uploads.Retry(r.Editor, r.upload("a.pdf").Key))
		return refusal
	}), refusal)
	r.drop(pdf("b.pdf")).finish("b.pdf")
	assert.Equal(t, []string{"a.pdf", "b.pdf"}, names(uploads.List(r.Editor)))
	assert.Equal(t, uploads.Failed, r.upload("a.pdf").Status)
	assert.Equal(t, 2, r.callCount())
}

func TestTheCaretCanAlwaysLeave(t *testing.T) {
	on := func(markup string) *exttest.Harness { return exttest.New(t, markup, uploads.New(uploads.Options{})) }
	on(`<attachment>|</attachment>`).Press("ArrowRight").Want(`<attachment/><p>|</p>`)
	on(`<image>|</image>`).Press("ArrowDown").Want(`<image/><p>|</p>`)
	on(`<image>|</image>`).Press("ArrowUp").Want(`<p>|</p><image/>`)
	on(`<image>|</image><p>a</p>`).Press("ArrowRight").Want(`<image/><p>|a</p>`)
	on(`<image>|</image><image/>`).Press("Enter").Want(`<image/><p>|</p><image/>`)
	on(`<image>|</image><p>a</p>`).Type("x").Want(`<image/><p>x|</p><p>a</p>`)
	on(`<attachment>|</attachment><p/>`).Paste("x").Want(`<attachment/><p>x|</p>`)
}

func TestAnImageStoredAmongTextsIsKept(t *testing.T) {
	exttest.New(t, `<p>a<image url="1"/>b<attachment url="2"/></p><p><text/><image url="3"/><text/></p>`, uploads.New(uploads.Options{})).
		Want(`<p>a</p><image url="1"/><p>b</p><attachment url="2"/><image url="3"/>`)
}

func TestCommandsSayWhyTheyCannotWork(t *testing.T) {
	off := exttest.New(t, `<image>|</image>`).Editor
	assert.ErrorContains(t, uploads.Insert(off, pdf("a.pdf")), "switched off")
	assert.ErrorContains(t, uploads.Resize(off, model.Path{0}, 100), "switched off")
	locked := newRig(t, `<p>|</p>`, uploads.Options{})
	locked.Pipeline.SetReadOnly(true)
	assert.ErrorContains(t, uploads.Pick(locked.Editor), "read-only")
	on := newRig(t, `<p>|</p>`, uploads.Options{}).Editor
	assert.ErrorIs(t, uploads.Pick(on), errors.ErrUnsupported)
	assert.ErrorIs(t, uploads.Retry(on, "nothing"), uploads.ErrUnknown)
	assert.ErrorIs(t, uploads.Cancel(on, "nothing"), uploads.ErrUnknown)
	assert.ErrorIs(t, uploads.Resize(on, model.Path{0}, 100), model.ErrPath)
}
