package uploads

import (
	"fmt"
	"math"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

const (
	smallStep = 10
	largeStep = 50
)

var (
	dragging = ext.NewState[drag]()
	stepping = ext.NewState[steps]()
	// loaded is the size that the browser found for the last image that was selected and had none.
	loaded = ext.NewState[naturalSize]()
)

// drag is a resize by the pointer. It is only drawn until the pointer lets go, which makes it one edit.
type drag struct {
	image *model.Node
	x     float64
	// gain is the change of width for each pixel that the pointer goes right.
	gain        float64
	from, width int
}

// steps is a run of resizing keys, which lasts until the document or the selection changes otherwise.
type steps struct {
	image *model.Node // as the last key left it
	doc   *model.Node
	shape Size
}

type naturalSize struct {
	url  string
	size Size
}

// Resize sets the width of the image at a path, within the limits of the [Options], and keeps its aspect
// ratio. It is one undo step. An image that has no size gets only a width.
//
// An image may be of a host's own type, which keeps its size in "width" and "height". That is one that declares a
// property of the type [schema.ImageURL] or, once [Options].Image is set, any other with a width, and any void with a "url" or a "src".
func Resize(ed *editor.Editor, at model.Path, width int) error {
	if !state.Get(ed).on {
		return errSwitchedOff
	}
	image := ed.Value().Get(at)
	if !isPicture(ed, image) {
		return fmt.Errorf("%w: there is no image at %s to resize", model.ErrPath, at)
	}
	return history.WithoutMerging(ed, func() error { return setWidth(ed, at, shapeOf(ed, image), width) })
}

func isPicture(ed *editor.Editor, el *model.Node) bool {
	switch typ := el.Type(); {
	case typ == imageType:
		return true
	case !el.IsElement() || typ == attachmentType || typ == schema.VideoType:
		return false
	}
	if declared := ed.Schema().Element(el.Type()); declared != nil {
		for i := range declared.Props {
			if declared.Props[i].Type == schema.ImageURL {
				return true
			}
		}
	}
	isVoidWithURL := ed.IsVoid(el) && (el.Prop("url").Truthy() || el.Prop("src").Truthy())
	return options(ed).Image != nil && (isVoidWithURL || storedSize(el).Width > 0)
}

func setWidth(ed *editor.Editor, at model.Path, shape Size, width int) error {
	width = options(ed).clamp(width)
	props := model.Prop("width", width).With("height", model.Null())
	if shape.Width > 0 {
		props = props.Merge(shape.withWidth(width).props())
	}
	return ed.SetNodes(props, editor.SetOptions{At: at})
}

func (o *Options) clamp(width int) int { return min(max(width, o.MinResizeWidth), o.MaxResizeWidth) }

// storedSize is the size that an element gives, with zero for a side that it does not.
func storedSize(image *model.Node) Size {
	side := func(name string) int { return int(min(max(image.Prop(name).Int(), 0), math.MaxInt32)) }
	return Size{side("width"), side("height")}
}

// ownSize is that of the picture itself, if known.
func ownSize(ed *editor.Editor, image *model.Node) Size {
	url := image.Prop("url").Text()
	if j := state.Get(ed).jobs[url]; j != nil && j.isMeasured() {
		return j.original
	}
	if natural := loaded.Get(ed); natural.url == url {
		return natural.size
	}
	return Size{}
}

// sizeOf is the size that an image is shown at.
func sizeOf(ed *editor.Editor, image *model.Node) Size {
	stored, own := storedSize(image), ownSize(ed, image)
	switch {
	case stored.Width > 0 || own.Height == 0:
		return stored
	case stored.Height > 0:
		return own.scaled(float64(stored.Height) / float64(own.Height))
	}
	return own
}

// shapeOf prefers the picture's own ratio where the element agrees with it, so that roundings do not add up.
func shapeOf(ed *editor.Editor, image *model.Node) Size {
	size, own := sizeOf(ed, image), ownSize(ed, image)
	if own.Width > 0 && (own.withWidth(size.Width) == size || own.within(size) == size) {
		return own
	}
	return size
}

func resizable(ed *editor.Editor, image *model.Node) bool {
	return isPicture(ed, image) && !isDraft(image) && sizeOf(ed, image).Width >= options(ed).MinResizeWidth
}

func redrawImage(ed *editor.Editor, image *model.Node) {
	ext.Redraw(ed, func(el *model.Node) bool { return el == image })
}

// followSelection ends the resizing of an image that is no longer selected, and finds the size of one that is.
func followSelection(ed *editor.Editor) {
	selected, _ := selectedPicture(ed)
	if run := stepping.Get(ed); run.image != nil && run.image != selected.Node {
		stepping.Set(ed, steps{})
	}
	if d := dragging.Get(ed); d.image != nil && d.image != selected.Node {
		endDrag(ed)
	}
	if !inBrowser || selected.Node.Type() != imageType {
		return
	}
	url := selected.Node.Prop("url").Text()
	if storedSize(selected.Node).Width > 0 || loaded.Get(ed).url == url || checkURL(url) != nil {
		return
	}
	loaded.Set(ed, naturalSize{url: url})
	go func() {
		size := loadImage(url)
		ed.Post(func() error {
			if loaded.Get(ed).url == url {
				loaded.Set(ed, naturalSize{url, size})
				ext.Redraw(ed, func(el *model.Node) bool { return el.Prop("url").Text() == url })
			}
			return nil
		})
	}()
}

// resizeCommands resize a selected image without a trip to its handle. They stay enabled at the limits, where their
// keys would otherwise type.
func resizeCommands() []ext.Command {
	stepper := func(name, label string, by int, hotkeys ...string) ext.Command {
		return ext.Command{
			Name: name, Label: label, Group: "image", Hotkeys: hotkeys,
			Enabled: func(ed *editor.Editor) bool {
				image, ok := selectedPicture(ed)
				return ok && resizable(ed, image.Node)
			},
			Run: func(ed *editor.Editor) error {
				image, _ := selectedPicture(ed)
				return step(ed, image.Path, sizeOf(ed, image.Node).Width+by)
			},
		}
	}
	return []ext.Command{
		stepper("widen-image", "Wider", smallStep, "+", "=", "Alt+Plus", "Alt+="),
		stepper("narrow-image", "Narrower", -smallStep, "-", "Alt+-"),
		{
			Name: "cancel-resize", Label: "Cancel resizing", Group: "image", Hotkeys: []string{"Escape", "Shift+Escape"},
			Enabled: func(ed *editor.Editor) bool { return dragging.Get(ed).image != nil },
			Run: func(ed *editor.Editor) error {
				endDrag(ed)
				return nil
			},
		},
	}
}

// step resizes by one key of a run.
func step(ed *editor.Editor, at model.Path, width int) error {
	image, run, group := ed.Value().Get(at), stepping.Get(ed), history.WithMerging
	if now := sizeOf(ed, image).Width; options(ed).clamp(width) == now || width > now && now > options(ed).MaxResizeWidth {
		return nil
	}
	if run.image != image || run.doc != ed.Value() {
		run.shape, group = shapeOf(ed, image), history.WithoutMerging
	}
	return group(ed, func() error {
		err := setWidth(ed, at, run.shape, width)
		stepping.Set(ed, steps{ed.Value().Get(at), ed.Value(), run.shape})
		return err
	})
}

func onHandleKey(ed *editor.Editor, ev *view.Event) error {
	image := ed.Value().Get(ev.Path)
	if !resizable(ed, image) || ev.Key.Ctrl || ev.Key.Meta || ev.Key.Alt {
		return nil
	}
	width, by := sizeOf(ed, image).Width, smallStep
	if ev.Key.Shift || ev.Key.Key == "PageUp" || ev.Key.Key == "PageDown" {
		by = largeStep
	}
	switch ev.Key.Key {
	case "ArrowRight", "ArrowUp", "PageUp", "+", "=":
		width += by
	case "ArrowLeft", "ArrowDown", "PageDown", "-":
		width = visibleWidth(ed, ev.Path, width) - by
	case "Home":
		width = options(ed).MinResizeWidth
	case "End":
		width = options(ed).MaxResizeWidth
	default:
		return nil
	}
	ev.Handled = true
	return step(ed, ev.Path, width)
}

// visibleWidth is where a resize starts from, so that its first pixel shows: an image is squeezed to fit its block.
func visibleWidth(ed *editor.Editor, at model.Path, width int) int {
	if block, ok := ext.Measure(ed, at); ok && block.Width >= 1 {
		return min(int(math.Round(block.Width)), width)
	}
	return width
}

// onHandlePointer handles all pointer events of the handle on one side: -1 for the left, 1 for the right.
func onHandlePointer(ed *editor.Editor, ev *view.Event, side float64) error {
	image, d := ed.Value().Get(ev.Path), dragging.Get(ed)
	if ev.Type == "pointerdown" && resizable(ed, image) {
		if image.Prop("align").Text() == "center" {
			side *= 2 // both edges move
		}
		from := visibleWidth(ed, ev.Path, sizeOf(ed, image).Width)
		dragging.Set(ed, drag{image: image, x: ev.X, gain: side, from: from, width: from})
		ev.Handled = true
		return nil
	}
	if d.image == nil || d.image != image {
		return nil
	}
	ev.Handled = true
	width := d.from
	if ev.X != d.x {
		width = options(ed).clamp(d.from + int(math.Round((ev.X-d.x)*d.gain)))
	}
	if ev.Type != "pointermove" {
		endDrag(ed)
	} else if width != d.width {
		d.width = width
		dragging.Set(ed, d)
		redrawImage(ed, image)
	}
	if ev.Type == "pointerup" && width != d.from {
		return Resize(ed, ev.Path, width)
	}
	return nil
}

func endDrag(ed *editor.Editor) {
	redrawImage(ed, dragging.Get(ed).image)
	dragging.Set(ed, drag{})
}
