package stored

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/internal/convert"
	"github.com/shale-editor/shale/model"
)

var untyped = model.Element("")

func (im importer) element(props model.Props, raw *rawNode, out []*model.Node) []*model.Node {
	n, ruled := im.byRule(untyped.WithProps(props))
	typ, rest := builtinType(props)
	switch {
	case ruled:
	case typ == "":
		im.Warn("the type %s is unknown; it was kept as it is", typeName(props))
	case !props.Get("type").Truthy() && !raw.hasChildren:
		if props.Len() == 0 {
			return out
		}
		im.Warn("a node has no type, text or children; it became a paragraph with its properties")
		fallthrough
	default:
		n = untyped.WithProps(renamed(typ, withoutNulls(rest)))
	}
	if !raw.hasChildren && !ruled && props.Get("content").Truthy() {
		im.Warn(`a node has "content" and no "children", which is not Slate's; the content was kept as a property`)
	}
	children := im.children(raw.children, nil)
	if convert.BuiltinKind(n.Type()) == convert.Unknown {
		return append(out, im.withSafeURL(n).WithChildren(children...))
	}
	if text := n.Prop("text").Text(); text != "" && !slices.ContainsFunc(children, hasText) {
		n, children = n.WithProps(n.Props().Without("text")), append(children, model.Text(text))
	}
	return im.builtin(n, children, out)
}

func hasText(n *model.Node) bool { return n.IsElement() || n.Text() != "" }

func typeName(props model.Props) string {
	if typ := props.Get("type"); typ.Kind() != model.KindString {
		return convert.Name(typ.String())
	}
	return convert.Name(props.Get("type").Text())
}

// byRule reports whether a rule knows the element, under another name or its own.
func (im importer) byRule(n *model.Node) (*model.Node, bool) {
	for _, rule := range im.Rules {
		if rule.Type != "" && rule.FromStored != nil {
			if props, ok := rule.FromStored(n); ok {
				return model.Element(rule.Type).With(props.Without("type")), true
			}
		}
	}
	return n, convert.BuiltinKind(n.Type()) == convert.Unknown && im.Kind(n.Type()) != convert.Unknown
}

// withSafeURL takes from an unknown element only a URL that would run code: its other schemes are the app's business.
func (im importer) withSafeURL(n *model.Node) *model.Node {
	for _, key := range []string{"url", "href", "src"} {
		scheme, _, found := strings.Cut(n.Prop(key).Text(), ":")
		letters := strings.Map(func(r rune) rune {
			if r <= ' ' {
				return -1
			}
			return r
		}, strings.ToLower(scheme))
		if found && (letters == "javascript" || letters == "vbscript") && !im.UsableURL(n.Type(), n.Prop(key).Text()) {
			n = n.WithProps(n.Props().Without(key))
		}
	}
	return n
}

func (im importer) builtin(n *model.Node, children, out []*model.Node) []*model.Node {
	switch n.Type() {
	case convert.Link:
		return im.link(n, children, out)
	case convert.Mention:
		return append(out, mention(n, children))
	case convert.Image, convert.Video, convert.Attachment:
		return im.void(n, children, out)
	case convert.CodeBlock:
		return append(out, n.WithChildren(codeLines(children)...))
	case convert.Bulleted, convert.Numbered:
		return append(out, convert.ListOf(n, children)...)
	case convert.ListItem:
		if n.Prop("checked").Kind() != model.KindBool {
			return append(out, n.WithChildren(children...))
		}
		fallthrough
	case convert.CheckItem:
		return append(out, im.CheckList(checkItem(n).WithChildren(children...))...)
	}
	return append(out, flatItem(n, children))
}

func checkItem(n *model.Node) *model.Node {
	return n.With(model.Prop("type", convert.CheckItem), model.Prop("checked", n.Prop("checked").Truthy()))
}

// flatItem reads Plate's lists, whose items are blocks with an "indent" from 1 and a "listStyleType".
func flatItem(n *model.Node, children []*model.Node) *model.Node {
	style := n.Prop("listStyleType").Text()
	if style == "" {
		return n.WithChildren(children...)
	}
	level, start := int(min(n.Prop("indent").Int(), convert.MostIndent))-1, max(n.Prop("listStart").Int(), 1)
	n = n.WithProps(n.Props().Without("listStyleType", "indent", "listStart", "listRestart", "listRestartPolite")).WithChildren(children...)
	if style == "todo" {
		return convert.WithIndent(checkItem(n), level)
	}
	if n.Type() != convert.Paragraph {
		n = model.Element(convert.ListItem, n)
	}
	list := convert.Numbered
	if slices.Contains([]string{"disc", "circle", "square", "none", "disclosure-open", "disclosure-closed"}, style) {
		list = convert.Bulleted
	}
	return convert.FlatItem(n, list, level, int(min(start, 1e8)))
}

func (im importer) link(n *model.Node, children, out []*model.Node) []*model.Node {
	url := n.Prop("url").Text()
	switch {
	case im.UsableURL(convert.Link, url):
		return append(out, n.WithChildren(children...))
	case url == "" && n.Props().Without("type", "url", "linkType", "newTab").Len() > 0:
		// Payload's links to its own pages: the app can still find the URL from the other properties.
		im.Warn("a link has no URL; it keeps its text and its other properties")
		return append(out, n.With(model.Prop("url", "")).WithChildren(children...))
	case url == "":
		im.Warn("a link has no URL; only its text was kept")
	}
	return append(out, children...)
}

// mention takes its name from its text if it has no other. Text that only repeats the name goes.
func mention(n *model.Node, children []*model.Node) *model.Node {
	n = n.WithChildren(children...)
	text := strings.TrimSpace(n.Text())
	if name := n.Prop("character"); name.Kind() == model.KindNumber {
		n = n.With(model.Prop("character", name.String()))
	} else if name.Text() == "" {
		n = n.With(model.Prop("character", strings.TrimPrefix(text, "@")))
	}
	if text != "" && (text == n.Prop("character").Text() || text == convert.MentionLabel(n)) {
		return n.WithChildren(model.Text("", n.First(nil).Node.Props()))
	}
	return n
}

// void also brings out a caption, which would else not be seen.
func (im importer) void(n *model.Node, children, out []*model.Node) []*model.Node {
	if caption := n.Prop("caption"); caption.Text() != "" {
		n, children = n.WithProps(n.Props().Without("caption")), append(children, model.Text(caption.Text()))
	} else if caption.Kind() == model.KindArray {
		if nodes, err := read(im.Job, []byte(caption.String()), 0); err == nil {
			n, children = n.WithProps(n.Props().Without("caption")), im.children(nodes, children)
		}
	}
	url := n.Prop("url").Text()
	switch {
	case im.UsableURL(n.Type(), url):
		if n.Type() == convert.Video {
			n = n.With(model.Prop("url", playerURL(url)))
		}
		out = append(out, n.WithChildren(model.Text("")))
	case url == "":
		im.Warn("%s: it has no URL; it keeps its other properties", n.Type())
		out = append(out, n.With(model.Prop("url", "")).WithChildren(model.Text("")))
	case convert.Label(n) != "":
		out = append(out, model.Element(convert.Paragraph, model.Text(convert.Label(n))))
	}
	if below := model.Element(convert.Paragraph, children...); strings.TrimSpace(below.Text()) != "" {
		out = append(out, below)
	}
	return out
}

// playerURL returns the player for the page of a YouTube or Vimeo video, and any other URL as it is.
func playerURL(url string) string {
	_, place, _ := strings.Cut(url, "//")
	for _, site := range [][2]string{
		{"youtube.com/watch?v=", "https://www.youtube.com/embed/"},
		{"youtu.be/", "https://www.youtube.com/embed/"},
		{"vimeo.com/", "https://player.vimeo.com/video/"},
	} {
		if id, ok := strings.CutPrefix(strings.TrimPrefix(place, "www."), site[0]); ok && id != "" && !strings.Contains(id, "/") {
			if end := strings.IndexAny(id, "?&#"); end >= 0 {
				id = id[:end]
			}
			return site[1] + id
		}
	}
	return url
}

// codeLines joins the lines of a code block, where each is an element, with "\n".
func codeLines(children []*model.Node) []*model.Node {
	var texts []*model.Node
	for i, n := range children {
		isLine := n.Type() == convert.Paragraph
		if i > 0 && (isLine || children[i-1].Type() == convert.Paragraph) {
			texts = append(texts, model.Text("\n"))
		}
		if isLine {
			texts = append(texts, n.ChildSlice()...)
		} else {
			texts = append(texts, n)
		}
	}
	return texts
}
