package markdown

import (
	"strconv"

	"github.com/shale-editor/shale/schema"
	"github.com/yuin/goldmark/ast"
	extast "github.com/yuin/goldmark/extension/ast"
)

// taskOf returns the box of an item, or nil.
func taskOf(item ast.Node) *extast.TaskCheckBox {
	if !isParagraph(item.FirstChild()) {
		return nil
	}
	box, _ := item.FirstChild().FirstChild().(*extast.TaskCheckBox)
	return box
}

func (r *renderer) findTasks(n ast.Node) bool {
	found := n.Kind() == ast.KindListItem && taskOf(n) != nil
	for child := n.FirstChild(); child != nil && child.Type() == ast.TypeBlock; child = child.NextSibling() {
		found = r.findTasks(child) || found
	}
	if found {
		if r.hasTasks == nil {
			r.hasTasks = map[ast.Node]bool{}
		}
		r.hasTasks[n] = true
	}
	return found
}

// list writes a list as it is, or else in pieces: a check item for each task, a list for each run of
// other items, and beside them the blocks of an item that are or hold tasks.
func (r *renderer) list(list *ast.List) {
	at, number, afterTask := r.here(), list.Start, false
	for item := list.FirstChild(); item != nil; {
		var piece note
		isFirst, isTask := item == list.FirstChild(), taskOf(item) != nil
		if isTask && (isFirst || afterTask) { // neighbouring check items share a list unless they say otherwise
			piece.apart = isFirst && followsTask(list)
		} else {
			piece.joins = !isFirst
		}
		var rest ast.Node
		if isTask {
			if rest = item.FirstChild().NextSibling(); list.IsOrdered() {
				piece.number = strconv.Itoa(number)
			}
			r.within(place{inFootnote: at.inFootnote}, func() { r.task(list, item, piece, at.level) })
			item, number = item.NextSibling(), number+1
		} else {
			item, rest = r.items(list, item, &number, piece)
		}
		r.within(place{at.inFootnote, min(at.level+1, schema.MaxIndent)}, func() { r.blocksFrom(rest) })
		afterTask = isTask
	}
}

// followsTask reports whether a list of the same kind that ends in a task is right before one.
// The exporter tells such lists apart only by their markers.
func followsTask(list *ast.List) bool {
	n := list.PreviousSibling()
	for n != nil && n.Kind() == ast.KindLinkReferenceDefinition {
		n = n.PreviousSibling()
	}
	before, ok := n.(*ast.List)
	return ok && before.IsOrdered() == list.IsOrdered() && taskOf(before.LastChild()) != nil
}

func (r *renderer) task(list *ast.List, item ast.Node, piece note, indent int) {
	attrs := ` data-checked="` + strconv.FormatBool(taskOf(item).IsChecked) + `"`
	if indent > 0 {
		attrs += ` data-indent="` + strconv.Itoa(indent) + `"`
	}
	if !list.IsTight {
		piece.spacing = loose
	}
	r.put("<ul>")
	li := r.openBlock("li", attrs+">", holdsLine)
	if piece != (note{}) {
		*r.noteOn(li.self) = piece
	}
	r.inlines(item.FirstChild())
	r.end(li)
	r.put("</ul>")
}

// items writes a list up to the next task. It returns the item after it, and what is left of its last one.
func (r *renderer) items(list *ast.List, item ast.Node, number *int, piece note) (next, rest ast.Node) {
	name, attrs := "ul", ">"
	if list.IsOrdered() {
		name, attrs = "ol", ` start="`+strconv.Itoa(*number)+`">`
	}
	b, isSpaced, hasSpacedTable := r.openBlock(name, attrs, holdsParts), false, false
	for ; item != nil && rest == nil && taskOf(item) == nil; item, *number = item.NextSibling(), *number+1 {
		li := r.openBlock("li", ">", holdsEither)
		rest = r.cutOf(item)
		if first := item.FirstChild(); first != rest && first.Kind() == ast.KindList {
			r.emptyLine()
		}
		for n := item.FirstChild(); n != rest; n = n.NextSibling() {
			r.block(n)
			isSpaced, hasSpacedTable = isSpaced || needsBlankLine(n) && !r.spacedTables[n], hasSpacedTable || r.spacedTables[n]
		}
		isSpaced = isSpaced || item.ChildCount() == 1 && li.hasBlocks && li.count > 1 // tags in its line made blocks
		r.end(li)
	}
	switch piece.goesOn = rest != nil; {
	case list.IsTight && isSpaced && !hasSpacedTable:
		piece.spacing = tight
	case !list.IsTight && (!isSpaced || r.hasTasks[list]):
		piece.spacing = loose
	}
	if piece != (note{}) {
		*r.noteOn(b.self) = piece
	}
	r.end(b)
	return item, rest
}

// cutOf returns the first block that cannot stay in an item, or nil. Lists and HTML go with the tasks after them:
// the exporter must see that a list needs another marker, and a tag may be around them.
func (r *renderer) cutOf(item ast.Node) ast.Node {
	for n := item.FirstChild(); n != nil && r.hasTasks[item]; n = n.NextSibling() {
		if r.hasTasks[n] || n.Kind() == ast.KindList || n.Kind() == ast.KindHTMLBlock {
			return n
		}
	}
	return nil
}

// emptyLine keeps a list that starts an item from being moved under the item before.
func (r *renderer) emptyLine() {
	r.endLine()
	line := r.putTag("p", "><br></p>")
	r.noteOn(line).bare = true
	r.adopt(r.top(), line)
}

// needsBlankLine reports whether the exporter, unless a note says otherwise, puts a blank line before a block of an item.
func needsBlankLine(n ast.Node) bool {
	before := n.PreviousSibling()
	if before == nil || n.Kind() == ast.KindLinkReferenceDefinition {
		return false
	}
	list, isList := n.(*ast.List)
	if !isList || !isParagraph(before) || before.PreviousSibling() != nil || isLoneImage(before) {
		return true
	}
	return list.IsOrdered() && list.Start != 1 || !list.FirstChild().HasChildren()
}

func isLoneImage(paragraph ast.Node) bool {
	return paragraph.ChildCount() == 1 && paragraph.FirstChild().Kind() == ast.KindImage
}
