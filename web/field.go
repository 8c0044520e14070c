package web

import (
	"cmp"
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strings"

	"github.com/shale-editor/shale/ui"

	"golang.org/x/net/html"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/schema"
)

// Field is one editor in a form.
type Field struct {
	// Name is what the form sends its value under.
	Name string
	// ID is the element's id, which must be the only one on its page. Default: Name.
	ID string
	// Label is shown above it. Default: none; give it a label of your own, whose "for" is its ID.
	Label string
	// Value is its document. Default: an empty one.
	Value *model.Node
	// Required, Disabled and ReadOnly mean what they do for a textarea.
	Required, Disabled, ReadOnly bool
	// Data becomes data- attributes, which the browser's program can choose extensions by. A name has lower-case
	// letters, digits and "-". Default: none.
	Data map[string]string
	// Problems are shown below it. [Editor.Read] sets them, and a handler may add its own.
	Problems []schema.Problem
}

// Markup returns a field as a <shale-editor> element. It shows its content at once, and until the editor has
// loaded, or if it never does, the form sends the Value as it is.
func (e *Editor) Markup(f Field) template.HTML {
	id, value := cmp.Or(f.ID, f.Name), ""
	if f.Value != nil && !f.Value.Equal(plainText("")) {
		value = f.Value.String()
	}
	var b strings.Builder
	if f.Label != "" {
		b.WriteString(openTag("label", "for", id, "class", "shale-field-label") + html.EscapeString(f.Label) + "</label>")
	}
	invalid := len(f.Problems) > 0
	b.WriteString(openTag("shale-editor", append([]string{
		"name", f.Name, "id", id, "required", when(f.Required, "required"), "disabled", when(f.Disabled, "disabled"),
		"readonly", when(f.ReadOnly, "readonly"), "aria-invalid", when(invalid, "true"), "aria-describedby", when(invalid, id+"-problems"),
	}, e.dataOf(f)...)...))
	b.WriteString(openTag("input", "type", "hidden", "name", f.Name, "value", value, "disabled", when(f.Disabled, "disabled")))
	b.WriteString(e.preview(f, id))
	b.WriteString(`<p class="shale-field-failed" role="alert">` + html.EscapeString(e.translate("The editor could not be loaded.")) + "</p></shale-editor>")
	if invalid {
		b.WriteString(openTag("ul", "id", id+"-problems", "class", "shale-field-problems"))
		for _, problem := range f.Problems {
			b.WriteString("<li>" + html.EscapeString(problem.Message) + "</li>")
		}
		b.WriteString("</ul>")
	}
	return template.HTML(b.String())
}

func when(on bool, value string) string {
	if on {
		return value
	}
	return ""
}

func (e *Editor) dataOf(f Field) (attributes []string) {
	for _, name := range slices.Sorted(maps.Keys(f.Data)) {
		if name == "" || strings.Trim(name, "abcdefghijklmnopqrstuvwxyz0123456789-") != "" {
			e.opts.OnError(fmt.Errorf("web: the field %q has the Data %q, which is no name of an attribute", f.Name, name))
			continue
		}
		attributes = append(attributes, "data-"+name, f.Data[name])
	}
	return attributes
}

// preview draws the toolbar and the content as the browser will, so that nothing moves when editing starts.
func (e *Editor) preview(f Field, id string) (markup string) {
	e.open(f.Value, e.extensions, func(p *pipeline.Pipeline) error {
		p.SetReadOnly(f.Disabled || f.ReadOnly)
		content, err := p.HTML()
		toolbar := ui.New(p, e.opts.UI, ui.Host{ID: id}).Draw().Toolbar
		markup = `<div class="shale-field-controls" inert><div data-shale-slot="toolbar">` + toolbar.HTML() +
			`</div></div><div class="shale-field-content">` + content + "</div>"
		return err
	})
	return withTags(markup, func(tag *html.Token) bool { // a strict policy refuses these, so the script sets them
		i := indexOf(tag, "style")
		if i >= 0 {
			tag.Attr[i].Key = "data-shale-style"
		}
		return i >= 0
	})
}
