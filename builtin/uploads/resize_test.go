package uploads_test

import (
	"strconv"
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
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

const (
	selected    = `<image url="/a.png" width=300 height=200>|</image>`
	left, right = 0, 1
)

func (r *rig) point(side int, event string, x float64) {
	r.t.Helper()
	r.fire(r.find("shale-image-handle")[side], 0, view.Event{Type: event, X: x})
}

func (r *rig) key(key string) bool {
	r.t.Helper()
	return r.fire(r.find("shale-image-handle")[right], 0, view.Event{Type: "keydown", Key: view.KeyEvent{Key: key}})
}

func TestADragIsDrawnLiveAndIsOneUndoStep(t *testing.T) {
	r := newRig(t, selected, uploads.Options{})
	r.point(right, "pointerdown", 500)
	r.point(right, "pointermove", 530)
	r.point(right, "pointermove", 560)
	assert.Equal(t, "240", attr(r.find("shale-image-picture")[0], "height"))
	r.Want(selected)
	r.point(right, "pointerup", 650)
	r.point(right, "pointermove", 700)
	r.Want(`<image url="/a.png" width=450 height=300/>`)
	assert.Equal(t, "450", attr(r.find("shale-image-picture")[0], "width"))
	r.Undo().Want(selected)
	assert.False(t, history.CanUndo(r.Editor))
}

func TestADragStaysWithinTheLimits(t *testing.T) {
	r := newRig(t, selected, uploads.Options{})
	r.point(left, "pointerdown", 0)
	r.point(left, "pointerup", -5000)
	r.Want(`<image url="/a.png" width=1280 height=853/>`)
	r.point(left, "pointerdown", 0)
	r.point(left, "pointerup", 5000)
	r.Want(`<image url="/a.png" width=100 height=67/>`)
}

func TestADragThatIsGivenUpChangesNothing(t *testing.T) {
	for name, giveUp := range map[string]func(*rig){
		"cancelled":    func(r *rig) { r.point(right, "pointercancel", 90) },
		"escaped":      func(r *rig) { r.Press("Escape") },
		"brought back": func(r *rig) { r.point(right, "pointerup", 0) },
	} {
		r := newRig(t, selected, uploads.Options{})
		r.point(right, "pointerdown", 0)
		r.point(right, "pointermove", 90)
		r.find("shale-image")
		giveUp(r)
		r.point(right, "pointerup", 90)
		assert.Equal(t, "300", attr(r.find("shale-image-picture")[0], "width"), name)
		assert.False(t, history.CanUndo(r.Editor), name)
	}
}

func TestARunOfKeysIsOneUndoStepAndKeepsTheRatio(t *testing.T) {
	r := newRig(t, selected+`<p/>`, uploads.Options{})
	r.Type("------").Want(`<image url="/a.png" width=240 height=160/><p/>`)
	r.Press("ArrowRight", "ArrowLeft").Type("+++").Want(`<image url="/a.png" width=270 height=180/><p/>`)
	r.Undo().Want(`<image url="/a.png" width=240 height=160/><p/>`)
	r.Undo().Want(selected + `<p/>`)
}

func TestTheHandleIsASlider(t *testing.T) {
	r := newRig(t, selected, uploads.Options{MinResizeWidth: 150, MaxResizeWidth: 600})
	for _, step := range [][2]string{
		{"ArrowRight", "310"}, {"PageDown", "260"}, {"Home", "150"}, {"ArrowLeft", "150"}, {"End", "600"}, {"ArrowUp", "600"},
	} {
		assert.True(t, r.key(step[0]))
		assert.Equal(t, step[1], attr(r.find("shale-image-handle")[right], "aria-valuenow"), step[0])
	}
	assert.False(t, r.key("Tab"))
	r.Want(`<image url="/a.png" width=600 height=400/>`).Undo().Want(selected)
}

func TestAnImageCanBeResizedWhileItUploads(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	c := r.drop(picture("a.png", 900, 301)).sending("a.png")
	r.Await(func() bool { return r.Editor.Value().Child(0).Props().Has("width") })
	require.NoError(t, uploads.Resize(r.Editor, model.Path{0}, 100))
	require.NoError(t, uploads.Resize(r.Editor, model.Path{0}, 900))
	c.answer <- nil
	wantValue(t, r.save(), `<image url="/a.png" width=900 height=301/><p/>`)
}

func TestWhichImagesHaveHandles(t *testing.T) {
	for markup, handles := range map[string]int{
		`<image width=100>|</image>`: 2, `<image width=99 height=500>|</image>`: 0,
		`<image width=300/><p>|</p>`: 0, `<attachment width=300>|</attachment>`: 0,
	} {
		r := newRig(t, markup, uploads.Options{})
		assert.Len(t, r.find("shale-image-handle"), handles, markup)
		r.Pipeline.SetReadOnly(true)
		assert.Empty(t, r.find("shale-image-handle"), markup)
	}
}

func TestItDrawsImagesAheadOfEmbeds(t *testing.T) {
	h := exttest.New(t, `<image url="https://example.com/a.png" width=200>|</image>`, embeds.New(embeds.Options{}), uploads.New(uploads.Options{}))
	assert.Len(t, (&rig{Harness: h, t: t}).find("shale-image-handle"), 2)
	h.Type("+").Want(`<image url="https://example.com/a.png" width=210/>`)
}

func TestAPageGetsOnlyTheContent(t *testing.T) {
	r := newRig(t, `<image url="/a.png" alt="a \"b\"" width=300 height=200 align="center">cap|tion</image>
		<attachment url="/b" name="<b>.pdf" size=1536/><attachment url="javascript:void(0)" name="c"/>`, uploads.Options{})
	html, err := r.Pipeline.HTML()
	require.NoError(t, err)
	for _, part := range []string{`src="/a.png"`, `width="300" height="200"`, "center", "</figure><p>caption<", `href="/b"`, ">&lt;b&gt;.pdf<", "1.5 KiB"} {
		assert.Contains(t, html, part)
	}
	for _, part := range []string{"handle", "<button", "<progress", "javascript:", "<b>"} {
		assert.NotContains(t, html, part)
	}
}

func TestASqueezedImageResizesFromTheWidthThatItsHostShows(t *testing.T) {
	r := newRig(t, selected, uploads.Options{})
	r.Pipeline.SetMeasure(func(model.Location) (view.Box, bool) { return view.Box{Width: 240}, true })
	r.point(right, "pointerdown", 0)
	r.point(right, "pointerup", -30)
	r.Want(`<image url="/a.png" width=210 height=140/>`).Undo()
	r.key("ArrowLeft")
	r.Want(`<image url="/a.png" width=230 height=153/>`)
}

func photos(props ...schema.Prop) ext.Extension {
	return ext.Extension{
		Name: "photos", Elements: []schema.Element{{Type: "photo", Void: true, Props: props}},
		RenderElement: func(ed *editor.Editor, el ext.Element) *view.Node {
			if el.Node.Type() != "photo" {
				return nil
			}
			return view.El("div", uploads.ImageFrame(ed, el, func(size uploads.Size) *view.Node {
				return view.El("img", view.Class("photo"), view.Attr("width", strconv.Itoa(size.Width)))
			}))
		},
	}
}

func TestAHostsOwnImageIsResizedAsAnyOther(t *testing.T) {
	const photo = `<photo src="/a.png" width=300 height=200>|</photo>`
	makes := uploads.Options{Image: func(in uploads.Incoming) *model.Node { return model.Element("photo").With(model.Prop("src", in.Key)) }}
	for _, r := range []*rig{
		newRig(t, photo, makes, photos()),
		newRig(t, photo, uploads.Options{}, photos(schema.Prop{Name: "src", Type: schema.ImageURL})),
	} {
		require.NoError(t, uploads.Resize(r.Editor, model.Path{0}, 150))
		r.Want(`<photo src="/a.png" width=150 height=100/>`).Undo()
		r.Type("+++").Want(`<photo src="/a.png" width=330 height=220/>`).Undo()
		r.point(right, "pointerdown", 0)
		r.point(right, "pointermove", 60)
		assert.Equal(t, "360", attr(r.find("photo")[0], "width"))
		r.point(right, "pointerup", 150)
		r.Want(`<photo src="/a.png" width=450 height=300/>`)
	}
	for _, other := range []*rig{
		newRig(t, photo, uploads.Options{}, photos()), newRig(t, `<p>|</p>`, makes), newRig(t, `<attachment url="/a" width=300/>`, makes),
	} {
		assert.ErrorIs(t, uploads.Resize(other.Editor, model.Path{0}, 150), model.ErrPath)
	}
}
