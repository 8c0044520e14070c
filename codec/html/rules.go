package html

import (
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// byRule returns the element of the first rule that matches a tag, or nil, and the marks of all that do.
func (r *reader) byRule(t *tag) (element *model.Node, marks model.Props) {
	for _, rule := range r.Rules {
		isWanted := rule.Mark != "" || rule.Type != "" && element == nil
		if rule.FromHTML == nil || !isWanted {
			continue
		}
		switch props, ok := rule.FromHTML(t); {
		case !ok || !r.allowsRuledURL(rule.Type, props):
		case rule.Mark == "":
			element = model.Element(rule.Type).With(props.Without("type"))
		case props.Len() == 0:
			marks = marks.With(rule.Mark, model.Bool(true))
		default:
			marks = marks.Merge(props)
		}
	}
	for name := range marks.All() {
		r.KeepMark(name)
	}
	return element, marks
}

// allowsRuledURL takes a "url" that no declaration describes for that of a link or an image.
func (r *reader) allowsRuledURL(typ string, props model.Props) bool {
	if r.WithAllowedURLs(model.Element(typ).With(props.Without("type"))) == nil {
		return false
	}
	url := props.Get("url").Text()
	if url != "" && !view.AllowedURL(view.LinkURL, url) && !view.AllowedURL(view.ImageURL, url) {
		r.WarnOfURL(typ, url)
		return false
	}
	return true
}
