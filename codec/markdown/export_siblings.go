package markdown

import (
	"strings"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// siblings lays out the blocks of one parent. A check item, or a block whose note says so, goes inside
// the item or the footnote before it.
type siblings struct {
	all convert.Layout
	// spacing is that of the list, if the parent is an item.
	spacing string
	inItem  bool
	count   int
	before  block
	// lists has the last check item or list of each level that is still open.
	lists      []block
	inFootnote bool
}

func (w *writer) blocks(parent *model.Node, inItem bool) convert.Layout {
	s, keptOutside := siblings{inItem: inItem}, len(w.kept)
	if inItem {
		s.spacing = w.spacing
	}
	for i, n := range parent.Children() {
		w.Enter(i)
		followed := w.followed
		w.followed = followed || w.inList && (i < parent.ChildCount()-1 || !inItem)
		w.add(&s, w.blockOf(n))
		w.followed = followed
		w.Leave()
	}
	s.addMarkup(w.closeKept(keptOutside), block{})
	return s.all
}

func (w *writer) add(s *siblings, b block) {
	s.findLevel(&b)
	if b.isCheckItem() && b.level < b.Indent {
		w.Warn("Markdown cannot skip a level, so a check item was indented less")
	}
	before := w.takeKept(b.note.before)
	if b.note.bare {
		before, b.lead = cutAtFirst(before, isTag)
	}
	if s.addMarkup(before, b); b.note.bare && len(b.lead) == 0 && b.Tag == "p" && startsWithText(b.Node) {
		b.inHTML = s.before.asHTML && s.before.level == b.level && s.before.inFootnote == b.inFootnote
		b.asHTML = b.inHTML // text cannot start a block of HTML
	}
	s.findMarker(&b)
	b.bulleted = s.inItem && s.count == 0
	b.underText = s.count > 0 && s.joint(b) == "\n"
	out := w.block(b)
	after := w.takeKept(b.note.after)
	if b.note.bare && b.asHTML {
		var trail []markupToken
		trail, after = cutAfterLastTag(after)
		out = convert.Plain(bareLine(b.lead, out.String(), trail, b.inHTML))
	}
	if out.IsZero() && b.bulleted && !b.note.bare {
		out = convert.Plain("<br>") // holds the item's own line open above what it nests
	}
	if !out.IsZero() {
		s.put(b, out)
	}
	s.addMarkup(after, b)
}

// startsWithText reports whether the HTML of a line starts with no tag.
func startsWithText(n *model.Node) bool {
	first := n.Child(0)
	return first.Text() != "" && first.Text()[0] != '\n' && first.Props().Without(schema.MarkdownNote).Len() == 0 && noteOf(first).before == ""
}

// findLevel decides how many items a block is inside.
func (s *siblings) findLevel(b *block) {
	b.inFootnote = s.inFootnote && b.note.footnote && b.footnote == ""
	if s.inFootnote && !b.inFootnote {
		s.lists = nil
	}
	deepest := len(s.lists)
	if deepest > 0 && !s.lists[deepest-1].isCheckItem() && !s.lists[deepest-1].note.goesOn {
		deepest--
	}
	if b.level = b.note.level; b.isCheckItem() {
		b.level = b.Indent
	}
	b.level = min(b.level, deepest)
}

// findMarker decides whether a block goes on with the list before it. If not, it needs another marker than that.
func (s *siblings) findMarker(b *block) {
	if b.level > 0 && b.level == len(s.lists) {
		b.otherMarker = s.lists[b.level-1].otherMarker
	}
	if b.markers() == "" || b.level >= len(s.lists) || s.lists[b.level].markers() != b.markers() {
		return
	}
	before := s.lists[b.level]
	b.continues = b.note.joins || b.isCheckItem() && before.isCheckItem() && !b.note.apart
	b.otherMarker = before.otherMarker == b.continues
}

func (s *siblings) put(b block, out convert.Layout) {
	if s.count > 0 {
		s.all.Add(convert.Plain(s.joint(b)))
	}
	s.count++
	margin := ""
	if b.inFootnote {
		margin = footnoteMargin
	}
	s.lists = s.lists[:min(b.level, len(s.lists))]
	for _, list := range s.lists {
		margin += strings.Repeat(" ", len(list.bullet(list.ChildCount()-1)))
	}
	if margin != "" {
		out = convert.Hang(margin, margin, out)
	}
	if s.all.Add(out); b.markers() != "" {
		s.lists = append(s.lists, b)
	}
	if b.footnote != "" {
		s.lists = nil
	}
	s.before, s.inFootnote = b, b.inFootnote || b.footnote != ""
}

// joint returns what stands between a block and the one before it.
func (s *siblings) joint(b block) string {
	isTight := false
	switch {
	case b.inHTML:
		isTight = true
	case b.continues:
		isTight = b.note.spacing != loose
	case b.level > 0 && b.level <= len(s.lists):
		isTight = s.lists[b.level-1].note.spacing != loose && interrupts(s.before, b)
	case s.spacing == tight:
		isTight = interrupts(s.before, b)
	case s.inItem && s.spacing != loose:
		isTight = s.count == 1 && s.before.isParagraph() && b.markers() != "" && interrupts(s.before, b)
	}
	if isTight {
		return "\n"
	}
	return "\n\n"
}

// interrupts reports whether a block may start right under another, with no blank line.
func interrupts(before, b block) bool {
	switch {
	case !before.native || !b.native:
		return false
	case before.asHTML:
		return b.asHTML
	case before.endsWithItsLine():
		return true
	case b.asHTML:
		return b.Tag != "img" && !b.note.bare || len(b.lead) > 0 && keptBlocks[b.lead[0].name]
	case b.Tag == "blockquote":
		return before.Tag != "blockquote"
	case b.Tag == "table":
		return before.isParagraph()
	case b.markers() != "":
		number, isUnderText := b.firstNumber(), before.isParagraph() || before.Tag == "img" || before.isCheckItem()
		return !isUnderText || number == 1 && (b.isCheckItem() || !convert.IsEmpty(b.Child(0)))
	}
	return b.endsWithItsLine()
}

func (b block) isParagraph() bool { return b.native && b.Tag == "p" && !convert.IsEmpty(b.Node) }

func (b block) endsWithItsLine() bool {
	return b.Tag == "pre" || b.Tag == "hr" || b.Tag == commentForm || headingLevel(b.Tag) > 0
}
