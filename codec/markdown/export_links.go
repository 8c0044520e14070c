package markdown

import (
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

func (w *writer) link(n *model.Node, form convert.Form, content []token) []token {
	if url := w.innermostKept().url; url != "" && url == form.URL { // the link is around whole blocks
		return content
	}
	if noted := noteOf(n); w.inHTML || noted.tag != "" {
		open, end := w.rootTags(w.Known.ToHTML(n, convert.Content), noted)
		return between(open, content, end)
	}
	w.warnOfShared(n)
	return between("[", content, "]("+target(form)+")")
}

func (w *writer) image(n *model.Node, form convert.Form, asHTML bool) string {
	if w.warnOfShared(n); asHTML {
		tag, _ := w.rootTags(view.El("img", view.Attr("src", form.URL), attrIfSet("alt", form.Alt), attrIfSet("title", form.Title),
			attrIfSet("width", form.Width), attrIfSet("height", form.Height)), noteOf(n))
		return tag
	}
	if strings.Trim(form.Width+form.Height, "0") != "" {
		w.Warn("Markdown has no image sizes, so they were left out")
	}
	alt := w.defused(w.escape(form.Alt), func(int) bool { return strings.Contains(form.Alt, "$") })
	return "![" + alt + "](" + target(form) + ")"
}

func attrIfSet(name, value string) view.Part {
	if value == "" {
		return nil
	}
	return view.Attr(name, value)
}

// target writes what stands in the parentheses of a link or an image.
func target(form convert.Form) string {
	if form.Title == "" {
		return destination(form.URL)
	}
	var b strings.Builder
	for i, r := range form.Title {
		switch {
		case r < ' ':
			b.WriteString(entity(r))
		case strings.ContainsRune("\\\"`<", r) || r == '&' && startsEntity(form.Title[i:]):
			b.WriteString(`\` + string(r))
		default:
			b.WriteRune(r)
		}
	}
	return destination(form.URL) + ` "` + b.String() + `"`
}
