package app

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/ui/search"
	"github.com/shale-editor/shale/view"
)

// Tools have a data-tool attribute, and stay in their places while extensions are switched on and off.
var Tools = strings.Fields(`undo redo heading-one heading-two heading-three block-quote code-block
	bold italic underline strikethrough code bulleted-list numbered-list check-list-item outdent indent
	align-left align-center align-right align-justify link badge embed upload search`)

// classes are the page's own names for parts of the controls.
var classes = map[string]string{
	"shale-group": "group", "shale-tip": "tip", "shale-keys": "keys", "shale-prompt": "prompt", "shale-refusal": "refusal",
	"shale-link-card": "link-card", "shale-button": "button", "shale-apply": "button primary",
}

// Controls returns the options of the toolbar, the menus and the search bar.
func (a *App) Controls() ui.Options {
	return ui.Options{
		Keep: Tools,
		// Searching changes a dependency key, and nothing else.
		Search: search.New(func(opts highlights.Options) error { return a.rearrange(func() { a.search = opts }) }),
		Extra: func(class, command string) view.Part {
			if class == "shale-tool" && slices.Contains(Tools, command) {
				return view.Attr("data-tool", strings.TrimPrefix(command, "align-"))
			}
			if own, ok := classes[class]; ok {
				return view.Class(own)
			}
			return nil
		},
	}
}
