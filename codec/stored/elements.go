package stored

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

var (
	untyped   = model.Element("")
	emptyText = model.Text("")
)

func ofType(typ string) model.Props { return model.Prop("type", typ) }

// element appends what an element becomes, given its stored properties and its children as they were read.
func (im importer) element(out []*model.Node, props model.Props, children ...*model.Node) []*model.Node {
	return im.build(im.resolve(props), props.Get("type").Text(), children, out)
}

// resolve returns an element, with no children, under the type and the names that the rules or the schema have for it.
func (im importer) resolve(props model.Props) *model.Node {
	n, ruled := im.byRule(untyped.WithProps(props))
	if !ruled {
		n = im.byDeclaration(n)
	}
	im.hasContent = im.hasContent || ruled || im.IsVoid(n)
	return n
}

func (im importer) build(n *model.Node, storedAs string, children, out []*model.Node) []*model.Node {
	el := im.Known.Element(n.Type())
	if el == nil {
		if im.IsVoid(n) {
			children = withoutFiller(children)
		}
		return im.Fill(out, im.withSafeURL(n), children)
	}
	if text := n.Prop("text").Text(); text != "" && !slices.ContainsFunc(children, hasText) {
		n, children = n.WithProps(n.Props().Without("text")), append(children, model.Text(text))
	}
	switch {
	case el.Void:
		return im.void(el, n, children, out)
	case el.Type == schema.TableType:
		return im.table(n, children, out)
	case el.Type == schema.TableCellType && storedAs != el.Type:
		n, children = plainCell(n, children)
	}
	return im.holder(el, n, children, out)
}

func hasText(n *model.Node) bool { return n.IsElement() || n.Text() != "" }

// byRule reports whether a rule knows the element, under another name or its own.
func (im importer) byRule(n *model.Node) (*model.Node, bool) {
	for _, rule := range im.Rules {
		if rule.Type != "" && rule.FromStored != nil {
			if props, ok := rule.FromStored(n); ok {
				return model.Element(rule.Type).With(props.Without("type")), true
			}
		}
	}
	return n, im.HasRule(n.Type()) && im.Known.Element(n.Type()) == nil
}

// byDeclaration returns an unknown element as it is.
func (im importer) byDeclaration(n *model.Node) *model.Node {
	el, props := im.declarationOf(n.Props())
	switch typ := n.Prop("type"); {
	case el == nil && im.Schema != nil: // fitting it away has its own warning
		return n
	case el == nil:
		name := typ.Text()
		if typ.Kind() != model.KindString {
			name = typ.String()
		}
		im.Warn("the type %.60q is unknown; it was kept as it is", name)
		return n
	}
	typed := im.typed(el.Type, withoutNulls(props))
	if key := im.MissingURL(typed); key != "" {
		if url := urlIn(im.asValue(model.Object(props)), el.Type); url != "" {
			if same, props := im.declarationOf(n.Props().With(key, model.String(url))); same == el {
				return im.typed(el.Type, withoutNulls(props))
			}
		}
	}
	return typed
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
		if found && (letters == "javascript" || letters == "vbscript") {
			im.WarnOfURL(n.Type(), n.Prop(key).Text())
			n = n.WithProps(n.Props().Without(key))
		}
	}
	return n
}

// holder reads a declared element that is not void.
func (im importer) holder(el *schema.Element, n *model.Node, children, out []*model.Node) []*model.Node {
	switch n = im.withURL(n); {
	case n == nil && el.Inline:
		return append(out, children...)
	case n == nil:
		return im.Fill(out, convert.Paragraph, children)
	case el.Inline:
		return im.Fill(out, n, children)
	case el.Holds == schema.HoldsCode:
		children = convert.JoinLines(children)
	}
	return im.block(n, children, out)
}

// withURL returns nil for an element that is of no use, since the URL that it needs is missing or refused.
func (im importer) withURL(n *model.Node) *model.Node {
	key := im.MissingURL(n)
	switch {
	case key == "":
		return im.WithAllowedURLs(n)
	case n.Props().Without("type", key, "linkType", "newTab").Len() == 0: // Payload gives every link the last two
		im.Warn("a %s has no URL; only its text was kept", n.Type())
		return nil
	}
	// As with Payload's links to its own pages, the app can still find the URL from the other properties.
	im.Warn("a %s has no URL; it keeps its text and its other properties", n.Type())
	return n.With(model.Prop(key, ""))
}
