package embeds

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (o *Options) render(_ *editor.Editor, el ext.Element) *view.Node {
	var content *view.Node
	switch el.Node.Type() {
	case ImageType:
		content = image(el.Node)
	case VideoType:
		content = o.video(el)
	default:
		return nil
	}
	parts := []view.Part{view.Class("shale-" + el.Node.Type()), content}
	if align := el.Node.Prop("align").Text(); align == "left" || align == "center" || align == "right" {
		parts = append(parts, view.Style("text-align", align))
	}
	if caption := el.Node.Text(); caption != "" { // some Slate apps keep one as the element's text
		parts = append(parts, view.El("figcaption", view.Text(caption)))
	}
	return view.El("figure", parts...)
}

func image(n *model.Node) *view.Node {
	parts := []view.Part{view.Attr("alt", n.Prop("alt").Text()), view.Style("max-width", "100%")}
	if url := n.Prop("url").Text(); url != "" {
		parts = append([]view.Part{view.Attr("src", url)}, parts...)
	}
	width, height := n.Prop("width").Int(), n.Prop("height").Int()
	if width > 0 {
		parts = append(parts, view.Attr("width", strconv.FormatInt(width, 10)), view.Style("height", "auto"))
	}
	if height > 0 {
		parts = append(parts, view.Attr("height", strconv.FormatInt(height, 10)))
	}
	return view.El("img", parts...)
}

// video frames only a provider's player. Any other URL, which a stored document may hold, is a link.
func (o *Options) video(el ext.Element) *view.Node {
	url := el.Node.Prop("url").Text()
	provider, player, ok := o.storedPlayer(url)
	if !ok {
		return view.El("a", view.Attr("href", url), view.Attr("rel", "noopener noreferrer"), view.Text(cmp.Or(url, "Video")))
	}
	frame := view.El("iframe", view.Attr("src", player), view.Attr("title", strings.TrimSpace(provider.Name+" video")), view.Attr("data-video", ""),
		view.Attr("sandbox", "allow-scripts allow-same-origin allow-presentation allow-popups"),
		view.Attr("allow", "fullscreen; picture-in-picture; encrypted-media"),
		view.Attr("referrerpolicy", "strict-origin-when-cross-origin"), view.Attr("loading", "lazy"),
		view.Style("width", "100%"), view.Style("aspect-ratio", "16/9"), view.Style("border", "0"))
	if el.Editable && !el.Selected { // the first click selects the video, and the next reaches its player
		frame = frame.With(view.Style("pointer-events", "none"))
	}
	return frame
}

func (o *Options) storedPlayer(url string) (Provider, string, bool) {
	if provider, player, ok := o.player(url); ok {
		return provider, player, true
	}
	if _, ok := parseURL(url); ok {
		for _, p := range o.Providers {
			if _, valid := parseURL(p.Origin); valid && strings.HasPrefix(url, strings.TrimSuffix(p.Origin, "/")+"/") {
				return p, url, true
			}
		}
	}
	return Provider{}, "", false
}
