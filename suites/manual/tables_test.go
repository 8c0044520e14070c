package manual_test

import (
	"fmt"

	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// Numbering writes 1, 2, 3 into the selected cells.
func Numbering() ext.Extension {
	return ext.Extension{Name: "numbering", Commands: []ext.Command{{
		Name: "number-cells", Label: "Number cells", Group: "table",
		Enabled: func(ed *editor.Editor) bool { _, ok := tables.Selected(ed); return ok },
		Run: func(ed *editor.Editor) error {
			s, _ := tables.Selected(ed)
			count := 0
			for cell := range s.Grid.In(s.Rect) {
				count++
				if err := ed.Rewrite(s.Path(cell), s.Grid.Node(cell).WithChildren(model.Text(fmt.Sprint(count)))); err != nil {
					return err
				}
			}
			return nil
		},
	}}}
}

func Example_numbering() {
	p := must(pipeline.New(pipeline.Options{}, tables.New(tables.Options{Rows: 2, Columns: 2}), Numbering()))
	check(p.Run("table"))
	check(p.Press("Shift+Down"))
	check(p.Run("number-cells"))
	fmt.Println(must(p.HTML()))
	// Output: <table class="shale-table"><tbody><tr><th>1</th><th><br></th></tr><tr><td>2</td><td><br></td></tr></tbody></table>
}

// CurrentLine gives the block with the caret a class.
func CurrentLine() ext.Extension {
	return ext.Extension{Name: "current-line", DecorateElements: func(ed *editor.Editor, entry model.Entry) []ext.ElementClass {
		line, ok := ed.Above(editor.FindOptions{Match: ed.MatchBlock})
		if !ok || !entry.Node.IsDocument() {
			return nil
		}
		return []ext.ElementClass{{At: line.Path, Class: "current"}}
	}}
}

func Example_currentLine() {
	p := must(pipeline.New(pipeline.Options{}, CurrentLine()))
	check(p.Type("a\nb"))
	for _, line := range must(p.Render()).Children() {
		fmt.Println(line.Attr("class"))
	}
	// Output:
	//  false
	// current true
}
