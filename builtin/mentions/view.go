package mentions

import (
	"strconv"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// ListID is the id of the listbox in [View], for the editor's aria-controls. A list closes when its editor
// loses the focus, so the editors of a page can share it.
const ListID = "shale-mentions"

// OptionID returns the id of an item in [View]. That of the active one is the editor's aria-activedescendant.
func OptionID(index int) string { return ListID + "-" + strconv.Itoa(index) }

// View returns the default look of the list, or nil while it is closed. A click picks an item.
// The host places it, beside [List].Range.
func View(ed *editor.Editor) *view.Node {
	if _, open := current(ed); !open {
		return nil
	}
	return suggest.ViewAs(ed, suggest.ViewOptions{Name: ListID})
}
