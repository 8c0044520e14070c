package html

import (
	"slices"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/schemalink"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// declared returns the element that the schema has for a tag, or nil.
func (r *reader) declared(t *tag, s *scope) *model.Node {
	var n *model.Node
	switch r.present(t, s); {
	case t.Name() == "br" && len(t.node.Attr) == 0:
	case t.Name() == convert.SpeltElementTag:
		if el := r.Known.Element(t.attr("name")); el != nil && el.Markdown.Open != "" {
			n = r.Spelt(el, el.Markdown.Prop, t.attr("value"))
		}
	case t.Name() == "li":
		n = r.item(t, s)
	case t.Name() == "tr" || isCell(t.Name()):
		n = r.tablePart(t, *s)
	default:
		n = r.Known.FromHTML(t)
	}
	if n = r.orFallback(n, *s); n == nil {
		return nil
	}
	if r.isBlockVoid(n) {
		n = r.withPropsOfWrappers(n, t)
	}
	return r.WithAllowedURLs(n)
}

// orFallback reads what is simpler, or nothing, in place of an element that would lose more in being fitted to the schema.
func (r *reader) orFallback(n *model.Node, s scope) *model.Node {
	switch typ := n.Type(); typ {
	case schema.TableType, schema.TableRowType, schema.TableCellType, schema.HorizontalRuleType:
		if r.Lacks(typ) {
			return nil
		}
	case schema.InlineImageType:
		if r.Lacks(typ) {
			return aligned(r.Job, n.With(model.Prop("type", schema.ImageType)), s.align)
		}
	}
	return n
}

func (r *reader) isBlockVoid(n *model.Node) bool {
	el := r.Kinds.Element(n.Type())
	return el != nil && el.Void && !el.Inline
}

// withPropsOfWrappers also reads the tags that hold nothing but a void, as a figure holds an image:
// attributes are written on the outermost tag of a look.
func (r *reader) withPropsOfWrappers(n *model.Node, t *tag) *model.Node {
	for ; t.parent != nil && !t.parent.standsForElement && isOnlyChild(t.node); t = t.parent {
		for _, p := range r.Known.Props(n.Type()) {
			text, ok := t.parent.Attr(p.Attr)
			if p.Style != "" {
				text = t.parent.Style(p.Style)
				ok = text != ""
			}
			if ok && !n.Props().Has(p.Name) && !convert.IsAlignment(&p) {
				n = n.With(model.Prop(p.Name, p.Parse(text)))
			}
		}
	}
	return n
}

// element reads a tag's content as the declaration of its element says.
func (r *reader) element(n *model.Node, t *tag, into *flow, s scope) {
	el := r.Kinds.Element(n.Type())
	t.standsForElement = el.Type != schema.ParagraphType
	switch {
	case el.Void:
		r.void(n, el, t, into, s)
	case el.Inline:
		r.inline(n, t, into, s)
	case el.Holds == schema.HoldsCode:
		into.addBlocks(n.WithChildren(r.code(r.contentOf(n, t), el, t)...))
	case t.Name() == "table" && len(el.Children) > 0:
		r.table(n, el, t, into, s)
	default:
		r.block(n, el, t, into, s)
	}
}

func (r *reader) void(n *model.Node, el *schema.Element, t *tag, into *flow, s scope) {
	var marks model.Props
	if el.Markable {
		marks = r.marksOnLabel(n, t, s.marks)
	}
	switch n = n.WithChildren(model.Text("", marks)); {
	case el.Inline:
		into.addWhole(n, s)
	case el.Type == schema.ImageType && !t.isRuled:
		r.image(n, t, into, s)
	default:
		r.addBlockVoid(n, t, into, s)
	}
}

func (r *reader) addBlockVoid(n *model.Node, t *tag, into *flow, s scope) {
	if s.inLink && t.Name() == "img" {
		r.Warn("the link around an image was left out")
	}
	into.addBlockVoid(n)
}

// marksOnLabel adds the marks inside a void whose look is only a label, which is where a pipeline draws them.
func (r *reader) marksOnLabel(n *model.Node, t *tag, marks model.Props) model.Props {
	inside := marks
	for inner := range t.Leading() {
		inside = r.Known.MarksFromHTML(inner, inside)
	}
	if inside == marks {
		return marks
	}
	if look := r.Known.Draw(schema.Look{Node: n.WithChildren(model.Text(""))}); look.ChildCount() == 1 && look.Child(0).IsText() {
		return inside
	}
	return marks
}

func (r *reader) inline(n *model.Node, t *tag, into *flow, s scope) {
	outside, runs, blocks := s, len(into.line), len(into.blocks)
	s.inlines, s.inLink = s.inlines.inside(n), s.inLink || t.Name() == "a"
	r.children(r.contentOf(n, t), into, s)
	if t.Name() == "a" && n.Type() == schema.LinkType && !t.has("data-break") {
		into.moveBreaksOut(s.inlines)
	}
	isEmpty := len(into.line) == runs && len(into.blocks) == blocks
	if el := r.Known.Element(n.Type()); isEmpty && el != nil && el.KeepEmpty {
		into.addWhole(n.WithChildren(model.Text("")), outside)
	}
}

func (r *reader) block(n *model.Node, el *schema.Element, t *tag, into *flow, s scope) {
	standsAlone := r.StandsAlone(el.Type)
	switch {
	case (t.isList() || t.Name() == "tr") && t.align == "": // what it inherits goes on to its items or cells
	case el.Holds != schema.HoldsText || standsAlone:
		s.align = "" // it is said once, on the outer block
	}
	if !t.isList() && el.Type != schema.ParagraphType {
		s.list.depth = depthInside(s.list.depth, standsAlone)
	}
	s.holder = el
	content := flow{reader: r, inItem: t.Name() == "li"}
	deletions := r.deletions
	r.children(r.contentOf(n, t), &content, s)
	if el.Holds == schema.HoldsBlocks {
		content.endLine()
	}
	children := content.nodes()
	if into.endLine(); len(children) == 0 && t.node.Data == "p" && t.flat == nil { // a browser gives it no line
		if last := len(into.blocks) - 1; last >= 0 && (r.codeLines[into.blocks[last]] || into.blocks[last] == gap) {
			into.blocks = append(into.blocks, gap)
		}
		return
	}
	if isDeleted := len(children) == 0 && r.deletions > deletions; isDeleted && !el.Isolating {
		return
	}
	if el.Type == schema.TableCellType && !t.isRuled {
		n, children = r.asCellOfText(n, t, children)
	}
	first := len(into.blocks)
	isItemsOwnLine := into.inItem && first == 0
	switch into.blocks = r.Fill(into.blocks, n, children); {
	case len(into.blocks) == first:
	case t.flat != nil:
		into.blocks[first] = convert.Numbered(convert.Flat(into.blocks[first], t.flat.list, t.flat.level), t.flat.number)
	case el.Type == schema.ParagraphType && content.isCode() && !isItemsOwnLine:
		r.codeLines[into.blocks[first]] = true
	}
}

// aligned gives a block an alignment, if its type has one.
func aligned(job *convert.Job, block *model.Node, align string) *model.Node {
	if align == "" {
		return block
	}
	for _, p := range job.Kinds.Props(block.Type()) {
		if convert.IsAlignment(&p) {
			return block.With(model.Prop(p.Name, align))
		}
	}
	return block
}

// withWantedScripts takes back the raising or lowering by a tag that a rule has read, or that the options do without.
func (r *reader) withWantedScripts(marks, around model.Props, isRuled bool) model.Props {
	for _, name := range [...]string{schema.SuperscriptMark, schema.SubscriptMark} {
		if !marks.Has(name) || around.Has(name) {
			continue
		}
		if isRuled {
			marks = marks.Without(name)
		} else if slices.Contains(r.Without, name) {
			r.Warn("%s became ordinary text", name)
			marks = marks.Without(name)
		}
	}
	return marks
}

// marksInside returns the marks of a tag's content. What only draws the tag's element is no mark.
func (r *reader) marksInside(t *tag, n *model.Node, around model.Props) model.Props {
	if t.Name() == convert.SpeltMarkTag {
		if m := r.Known.Mark(t.attr("name")); m != nil && m.Markdown.Open != "" {
			return schemalink.Of(r.Known).WithoutRivals(around, m.Name).With(m.Name, convert.SpeltMark(m))
		}
	}
	marks := r.MarksFromHTML(t, around)
	if n == nil || marks == around {
		return marks
	}
	return r.MarksFromHTML(r.withoutLook(t, n), around)
}
