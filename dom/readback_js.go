package dom

import (
	"iter"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/dom/internal/events"
	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/segment"
	"github.com/shale-editor/shale/model"
)

// Where the browser edits by itself, the tree no longer tells which text is where. A line's DOM and its model are
// then compared by their text alone, and places are counted in bytes of that.

// lineAt returns the block around a point, and what shows it, which is nil unless the view is up to date.
func (v *View) lineAt(p model.Point) (model.Path, *mirror.Node) {
	block, ok := v.ed.Above(editor.FindOptions{At: p, Match: v.ed.MatchBlock})
	if !ok || v.shown != v.ed.Value() {
		return block.Path, nil
	}
	return block.Path, v.nodeAt(block.Path)
}

// textsOf returns the texts of a line that can be edited.
func (v *View) textsOf(block model.Path) iter.Seq[model.Entry] {
	return v.ed.Nodes(editor.NodesOptions{At: block, Match: editor.MatchText})
}

func (v *View) textAround(block model.Path, p model.Point) (before, after string) {
	var parts [2]strings.Builder
	for text := range v.textsOf(block) {
		content, cut := text.Node.Text(), 0
		if order := text.Path.Compare(p.Path); order < 0 {
			cut = len(content)
		} else if order == 0 {
			cut, _ = model.ByteIndex(content, p.Offset) // the point is one of the document's
		}
		parts[0].WriteString(content[:cut])
		parts[1].WriteString(content[cut:])
	}
	return withoutFiller(parts[0].String()), withoutFiller(parts[1].String())
}

func (v *View) pointInLine(block model.Path, offset int) (p model.Point) {
	for text := range v.textsOf(block) {
		content := text.Node.Text()
		for i, r := range content {
			if offset <= 0 {
				return model.Point{Path: text.Path, Offset: model.Length(content[:i])}
			}
			offset -= len(withoutFiller(string(r)))
		}
		if p = (model.Point{Path: text.Path, Offset: model.Length(content)}); offset <= 0 {
			break
		}
	}
	return p
}

// withoutFiller drops the character that gives the caret a place in an empty text.
func withoutFiller(text string) string { return strings.ReplaceAll(text, "\uFEFF", "") }

func withoutHardSpaces(text string) string { return strings.ReplaceAll(text, "\u00A0", " ") }

// readLine returns the text that an element shows for editing, and how much of it lies before a place.
func readLine(element js.Value, at position) (text string, offset int) {
	var b strings.Builder
	var read func(node js.Value)
	read = func(node js.Value) {
		if data := node.Get("data"); node.Get("nodeName").String() == "#text" {
			if node.Equal(at.node) {
				offset = b.Len() + len(withoutFiller(node.Call("substringData", 0, at.offset).String()))
			}
			b.WriteString(withoutFiller(data.String()))
			return
		}
		children := node.Get("childNodes")
		for i := 0; i <= children.Length() && events.StringOf(node.Get("contentEditable")) != "false"; i++ {
			if i == at.offset && node.Equal(at.node) {
				offset = b.Len()
			}
			if i < children.Length() {
				read(children.Index(i))
			}
		}
	}
	read(element)
	return b.String(), offset
}

// changeIn returns what the browser has replaced in a line, and with what. The caret stands after the new text.
func (v *View) changeIn(block model.Path, line js.Value) (target model.Range, text string, ok bool) {
	start, err := v.ed.Start(block)
	if err != nil || !line.Get("isConnected").Bool() {
		return target, "", false
	}
	_, was := v.textAround(block, start)
	now, caret := readLine(line, v.currentSelection().focus)
	tail := len(now) - caret
	if !strings.HasSuffix(was, now[caret:]) {
		tail = 0
	}
	head, more := segment.SharedEnds(was[:len(was)-tail], now[:len(now)-tail])
	if tail == 0 && caret < len(now) {
		tail = more
	}
	target = model.Range{Anchor: v.pointInLine(block, head), Focus: v.pointInLine(block, len(was)-tail)}
	return target, now[head : len(now)-tail], was != now
}
