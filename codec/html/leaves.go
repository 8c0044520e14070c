package html

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
)

// leaf reads a tag whose children are not read one by one, and reports whether it was one.
func (r *reader) leaf(t *tag, into *flow, s scope) bool {
	switch name := t.Name(); {
	case name == "br":
		if !t.HasClass("Apple-interchange-newline") {
			into.addBreak(s)
		}
	case name == "hr":
		into.endLine()
		r.Warn("a horizontal rule was left out")
	case name == "img":
		r.image(t, into, s)
	case name == "iframe" || name == "video" || name == "audio" || name == "embed":
		r.media(t, into, s)
	case name == "input":
		into.addText(inputText(t), s)
	case name == "o:p" && isBlank(t.Text()): // Word's end of a paragraph, which holds an empty one open
		if len(into.line) == 0 && strings.Contains(t.Text(), "\u00a0") {
			into.addText("\u00a0", s)
		}
	case t.HasClass("Apple-converted-space") || t.Style("mso-spacerun") == "yes":
		into.addKept(strings.NewReplacer("\u00a0", " ", "\n", " ").Replace(t.Text()), s)
	case t.Style("mso-tab-count") != "" && isBlank(t.Text()):
		into.addKept("\t", s)
	case t.attr("data-mention") != "":
		into.addVoid(mention(t), s)
	case name == "a" && t.has("data-attachment") && r.UsableURL(convert.Attachment, t.url("href")):
		file := model.Element(convert.Attachment).With(model.Prop("url", t.url("href")))
		into.addBlockVoid(withNumber(withText(file, "name", t.attr("download")), "size", t, "data-size"), s)
	default:
		return false
	}
	return true
}

// inlineElement returns the inline element that a tag stands for, or nil.
func (r *reader) inlineElement(t *tag) *model.Node {
	switch {
	case t.Name() == "a" && !t.has("data-attachment") && r.UsableURL(convert.Link, t.url("href")):
		return model.Element(convert.Link).With(model.Prop("url", t.url("href")))
	case t.Name() == "span" && t.HasClass("badge"):
		return model.Element(convert.Badge)
	}
	return nil
}

var withoutBreaks = strings.NewReplacer("\n", "", "\r", "", "\t", "")

// url reads an attribute as a browser reads a URL.
func (t *tag) url(name string) string {
	return withoutBreaks.Replace(strings.Trim(t.attr(name), htmlSpace))
}

func withText(n *model.Node, key, value string) *model.Node {
	if value == "" {
		return n
	}
	return n.With(model.Prop(key, value))
}

func withNumber(n *model.Node, key string, t *tag, attr string) *model.Node {
	if value, ok := t.number(attr); ok {
		return n.With(model.Prop(key, value))
	}
	return n
}

func mention(t *tag) *model.Node {
	n := model.Element(convert.Mention).With(model.Prop("character", t.attr("data-mention")))
	if trigger, ok := t.Attr("data-trigger"); ok {
		n = n.With(model.Prop("trigger", trigger))
	}
	var number model.Value
	if number.UnmarshalJSON([]byte(t.attr("data-number"))) == nil && number.Kind() == model.KindNumber {
		return n.With(model.Prop("id", number))
	}
	return withText(n, "id", t.attr("data-id"))
}

func (r *reader) image(t *tag, into *flow, s scope) {
	url, alt := t.url("src"), t.attr("alt")
	if lazy := t.url("data-src"); lazy != "" && (url == "" || strings.HasPrefix(url, "data:")) {
		url = lazy
	}
	isEmoji := alt != "" && (t.HasClass("emoji") || t.has("data-emoji") || t.has("data-stringify-emoji"))
	if isEmoji || !r.UsableURL(convert.Image, url) {
		into.addText(alt, s)
		return
	}
	if s.inlines.has(convert.Link) {
		r.Warn("the link around an image was left out")
	}
	image := withText(model.Element(convert.Image).With(model.Prop("url", url)), "alt", alt)
	into.addBlockVoid(withNumber(withNumber(image, "width", t, "width"), "height", t, "height"), s)
}

// media makes a video of a player's frame. Any other page or file becomes a link: it is not loaded unasked.
func (r *reader) media(t *tag, into *flow, s scope) {
	url := t.url("src")
	if source := r.leading(t.node, func(t *tag) bool { return t.Name() == "source" }); url == "" && source != nil {
		url = source.url("src")
	}
	switch {
	case t.Name() == "iframe" && (t.has("data-video") || isPlayer(url)) && r.UsableURL(convert.Video, url):
		into.addBlockVoid(model.Element(convert.Video).With(model.Prop("url", url)), s)
	case !t.has("data-video") && r.UsableURL(convert.Link, url):
		r.Warn("an embedded <%s> became a link", t.Name())
		link := model.Element(convert.Link, model.Text(cmp.Or(t.attr("title"), url))).With(model.Prop("url", url))
		into.addBlocks(model.Element(convert.Paragraph, link))
	}
}

func isPlayer(url string) bool {
	_, place, _ := strings.Cut(url, "//")
	return slices.ContainsFunc([]string{
		"youtube.com/embed/", "youtube-nocookie.com/embed/", "player.vimeo.com/video/", "loom.com/embed/", "dailymotion.com/embed/",
	}, func(player string) bool { return strings.HasPrefix(strings.TrimPrefix(place, "www."), player) })
}

// inputText returns what a form field shows.
func inputText(t *tag) string {
	switch strings.ToLower(t.attr("type")) {
	case "checkbox", "radio":
		if t.has("checked") {
			return "☑"
		}
		return "☐"
	case "hidden", "password", "file", "image", "range", "color":
		return ""
	}
	return t.attr("value")
}
