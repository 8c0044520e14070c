package convert

import (
	"fmt"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

var urlUses = map[schema.PropType]view.URLUse{
	schema.LinkURL: view.LinkURL, schema.ImageURL: view.ImageURL, schema.FrameURL: view.FrameURL,
}

// NeedsURL reports whether a property is a URL that its element cannot do without.
func NeedsURL(p *schema.Prop) bool {
	_, isURL := urlUses[p.Type]
	return isURL && p.Required && p.Default.Text() == ""
}

// WithAllowedURLs returns an element less the declared URLs that are refused, and warns of those.
// It returns nil if the element needs one of them.
func (j *Job) WithAllowedURLs(n *model.Node) *model.Node {
	props := j.Known.Props(n.Type())
	for i := range props {
		p := &props[i]
		use, isURL := urlUses[p.Type]
		if url := n.Prop(p.Name).Text(); isURL && url != "" && !view.AllowedURL(use, url) {
			if j.WarnOfURL(n.Type(), url); NeedsURL(p) {
				return nil
			}
			n = n.WithProps(n.Props().Without(p.Name))
		}
	}
	return n
}

// MissingURL returns the name of a URL that an element needs and lacks, or "".
func (j *Job) MissingURL(n *model.Node) string {
	props := j.Known.Props(n.Type())
	for i := range props {
		if p := &props[i]; NeedsURL(p) && n.Prop(p.Name).Text() == "" {
			return p.Name
		}
	}
	return ""
}

// Writable reports whether an element has the URLs that it needs, and warns if not.
func (j *Job) Writable(n *model.Node) bool {
	if j.MissingURL(n) != "" {
		j.Warn("%s: it has no URL, so only its text was written", n.Type())
		return false
	}
	return j.WithAllowedURLs(n) != nil
}

// WarnOfURL warns that an element's URL is refused.
func (j *Job) WarnOfURL(typ, url string) {
	scheme, _, _ := strings.Cut(url, ":")
	j.Warn("%s: a URL that starts with %.24q is not allowed and was left out", j.Name(typ), scheme)
}

// Name returns a type for a message. One that is not declared came from the input, so it is quoted.
func (j *Job) Name(typ string) string {
	if j.Known.Element(typ) != nil {
		return typ
	}
	return fmt.Sprintf("%.60q", typ)
}
