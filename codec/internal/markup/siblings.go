package markup

import (
	"strconv"

	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/view"
)

// siblings collects drawn blocks. It joins a run of lists of one item, and nests the items by their indents.
type siblings struct {
	done []*view.Node
	// itemType and list are those of the run, and open holds the items of each list that is open in it.
	itemType string
	list     *view.Node
	open     [][]*view.Node
}

func (s *siblings) add(block *view.Node) {
	s.close(0)
	s.done = append(s.done, block)
}

func (s *siblings) addItem(typ string, list, li *view.Node) {
	if typ != s.itemType {
		s.close(0)
	}
	if len(s.open) == 0 {
		s.itemType, s.list = typ, list
	}
	indent := convert.IndentOf(li)
	depth := min(indent, len(s.open))
	if s.close(depth + 1); depth == len(s.open) {
		s.open = append(s.open, nil)
	}
	if indent > 0 {
		li = convert.WithoutAttr(li, "data-indent")
	}
	if skipped := indent - depth; skipped > 0 {
		li = li.With(view.Attr("data-indent", strconv.Itoa(skipped)))
	}
	s.open[depth] = append(s.open[depth], li)
}

// close ends all but the outermost keep lists.
func (s *siblings) close(keep int) {
	for last := len(s.open) - 1; last >= keep; last-- {
		list := s.list.With(view.Group(s.open[last]...))
		if s.open = s.open[:last]; last == 0 {
			s.done = append(s.done, list)
			return
		}
		items := s.open[last-1]
		items[len(items)-1] = items[len(items)-1].With(list)
	}
}

func (s *siblings) all() []*view.Node {
	s.close(0)
	return s.done
}
