package uploads

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Hosts theme the elements through these custom properties.
const (
	accentColor  = "var(--shale-upload-accent, #2563eb)"
	borderColor  = "var(--shale-upload-border, #8888)"
	errorColor   = "var(--shale-upload-error, #dc2626)"
	selectedRing = "0 0 0 2px " + accentColor
)

// styled returns an element with a class, and with styles written as in CSS.
func styled(tag, class, css string, parts ...view.Part) *view.Node {
	all := []view.Part{view.Key(class), view.Class(class)}
	for declaration := range strings.SplitSeq(css, ";") {
		if property, value, ok := strings.Cut(declaration, ":"); ok {
			all = append(all, view.Style(strings.TrimSpace(property), strings.TrimSpace(value)))
		}
	}
	return view.El(tag, append(all, parts...)...)
}

func number(name string, n int) view.Part {
	if n <= 0 {
		return nil
	}
	return view.Attr(name, strconv.Itoa(n))
}

// uploadOf makes an element with a real URL look like a finished upload, so that both are drawn alike.
func uploadOf(ed *editor.Editor, el *model.Node) Upload {
	url := el.Prop("url").Text()
	key := cmp.Or(keyAt(url), url)
	if u, ok := Lookup(ed, key); ok {
		if u.Status == Done {
			u.URL += url[len(key):]
		}
		return u
	}
	if isLocal("url", url) {
		return unknown(url, el)
	}
	return Upload{Status: Done, URL: url}
}

func render(ed *editor.Editor, el ext.Element) *view.Node {
	if !isOurs(el.Node) || el.Children != nil {
		return nil
	}
	u, draw := uploadOf(ed, el.Node), drawImage
	if el.Node.Type() == attachmentType {
		draw = drawAttachment
	}
	out := draw(ed, el, u)
	if align := el.Node.Prop("align").Text(); slices.Contains(schema.Align().OneOf, align) {
		out = out.With(view.Style("text-align", align))
	}
	if u.Status != Done {
		out = out.With(view.Attr("data-upload", string(u.Status)))
	}
	return out
}

// ImageFrame is for drawing an image of a host's own type, which is a void block that [Resize] takes. It puts a frame
// around the picture, with handles while it is selected. The size that picture gets follows a drag, and is zero
// for a side that the element does not give.
func ImageFrame(ed *editor.Editor, el ext.Element, picture func(size Size) *view.Node) *view.Node {
	size := drawnSize(ed, el)
	frame := styled("div", "shale-image-frame", "position: relative; display: inline-block; max-width: 100%; vertical-align: top", picture(size))
	if el.Selected && el.Editable {
		frame = frame.With(view.Style("box-shadow", selectedRing))
		if state.Get(ed).on && resizable(ed, el.Node) {
			width := cmp.Or(size.Width, sizeOf(ed, el.Node).Width)
			frame = frame.With(drawHandle(ed, "left", width), drawHandle(ed, "right", width))
		}
	}
	return frame
}

func drawnSize(ed *editor.Editor, el ext.Element) Size {
	if d := dragging.Get(ed); d.image == el.Node && el.Selected && el.Editable {
		return shapeOf(ed, el.Node).withWidth(d.width)
	}
	return storedSize(el.Node)
}

func drawImage(ed *editor.Editor, el ext.Element, u Upload) *view.Node {
	frame := ImageFrame(ed, el, func(size Size) *view.Node { return drawPicture(ed, el.Node, u, size) })
	out := styled("figure", "shale-image", "margin: 0.5em 0", frame)
	if u.Status != Done { // below the picture, not over it, so that it fits however small that is
		out = out.With(view.El("div", view.Key("status"), drawStatus(ed, el, u).With(
			view.Style("display", "inline-flex"), view.Style("width", strconv.Itoa(max(drawnSize(ed, el).Width, 280))+"px"), view.Style("max-width", "100%"))))
	}
	return out
}

func drawPicture(ed *editor.Editor, image *model.Node, u Upload, size Size) *view.Node {
	src := cmp.Or(u.Preview, u.URL)
	if src == "" && u.Status != Done {
		box := styled("div", "shale-image-missing", "max-width: 100%; opacity: 0.3; background: "+borderColor)
		if size.Width == 0 || size.Height == 0 {
			size = Size{280, 80}
		}
		return box.With(view.Style("width", strconv.Itoa(size.Width)+"px"),
			view.Style("aspect-ratio", strconv.Itoa(size.Width)+" / "+strconv.Itoa(size.Height)))
	}
	picture := styled("img", "shale-image-picture", "display: block; max-width: 100%",
		view.Attr("alt", image.Prop("alt").Text()), number("width", size.Width), number("height", size.Height))
	if title := image.Prop("title").Text(); title != "" {
		picture = picture.With(view.Attr("title", title))
	}
	if src != "" {
		picture = picture.With(view.Attr("src", src))
	}
	if size.Width > 0 {
		picture = picture.With(view.Style("height", "auto"))
	}
	if u.Status != Done {
		picture = picture.With(view.Style("opacity", "0.6"))
	}
	if u.Preview != "" { // a page's policy may forbid it, or the file be damaged
		picture = picture.With(view.On("error", func(*view.Event) error {
			if s := state.Get(ed); s.jobs[u.Key] != nil {
				s.queue.dropPreview(s.jobs[u.Key].source)
			}
			return nil
		}))
	}
	return picture
}

// drawHandle makes the right handle the slider. The left one does the same, so keyboards and screen readers skip it.
func drawHandle(ed *editor.Editor, side string, width int) *view.Node {
	grip := styled("div", "shale-image-grip", "width: 8px; height: 100%; margin: 0 auto; box-sizing: border-box; "+
		"border: 1px solid #fff; border-radius: 4px; pointer-events: none; background: "+accentColor)
	handle := styled("div", "shale-image-handle", "position: absolute; top: 50%; width: 24px; height: 40px; margin-top: -20px; "+
		"cursor: ew-resize; touch-action: none; user-select: none; "+side+": -12px", view.Key(side), view.Attr("data-side", side), grip)
	sign := 1.0
	if side == "left" {
		sign, handle = -1, handle.With(view.Attr("aria-hidden", "true"))
	} else {
		opts := options(ed)
		handle = handle.With(view.Attr("role", "slider"), view.Attr("tabindex", "0"), view.Attr("aria-label", "Image width"),
			number("aria-valuemin", opts.MinResizeWidth), number("aria-valuemax", max(opts.MaxResizeWidth, width)),
			number("aria-valuenow", width), view.Attr("aria-valuetext", strconv.Itoa(width)+" pixels"),
			view.On("keydown", func(ev *view.Event) error { return onHandleKey(ed, ev) }))
	}
	for _, event := range []string{"pointerdown", "pointermove", "pointerup", "pointercancel"} {
		handle = handle.With(view.On(event, func(ev *view.Event) error { return onHandlePointer(ed, ev, sign) }))
	}
	return handle
}

func drawAttachment(ed *editor.Editor, el ext.Element, u Upload) *view.Node {
	name := schema.VisibleName(el.Node.Prop("name").Text())
	label := styled("span", "shale-attachment-name", "overflow-wrap: anywhere", view.Text(cmp.Or(name, schema.VisibleName(cmp.Or(u.File.Name, u.URL, "File")))))
	size, sized := el.Node.Prop("size").Int(), el.Node.Prop("size").Kind() == model.KindNumber
	if u.URL != "" {
		label = view.El("a", view.Key("link"), view.Attr("href", u.URL), view.Attr("download", name), view.Attr("data-attachment", ""), label)
		if sized {
			label = label.With(view.Attr("data-size", strconv.FormatInt(size, 10)))
		}
	}
	card := styled("div", "shale-attachment-card", "display: inline-block; box-sizing: border-box; min-width: min(280px, 100%); max-width: 100%; "+
		"padding: 0.5em 0.75em; text-align: start; border-radius: 6px; border: 1px solid "+borderColor, label)
	if sized && size >= 0 {
		card = card.With(view.Text(" "), styled("span", "shale-attachment-size", "font-size: 0.85em; opacity: 0.75; white-space: nowrap",
			view.Attr("dir", "ltr"), view.Text(formatSize(size))))
	}
	if el.Selected && el.Editable {
		card = card.With(view.Style("box-shadow", selectedRing))
	}
	if u.Status != Done {
		card = card.With(drawStatus(ed, el, u))
	}
	return styled("div", "shale-attachment", "margin: 0.5em 0", card)
}

// formatSize counts as the server's messages do.
func formatSize(bytes int64) string {
	if bytes < 1024 {
		return strconv.FormatInt(bytes, 10) + " B"
	}
	size, units := float64(bytes)/1024, []string{"KiB", "MiB", "GiB", "TiB"}
	for ; size >= 1023.95 && len(units) > 1; units = units[1:] {
		size /= 1024
	}
	return strings.TrimSuffix(strconv.FormatFloat(size, 'f', 1, 64), ".0") + " " + units[0]
}
