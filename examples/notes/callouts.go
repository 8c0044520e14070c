package main

import (
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
)

// callouts is this app's own extension: a box around some blocks. From these lines it gets a button, a hotkey and an
// entry in the slash menu, and the server accepts it and draws it.
func callouts() ext.Extension {
	return ext.Extension{
		Name:     "callouts",
		Elements: []schema.Element{{Type: "callout", Holds: schema.HoldsBlocks, Tag: "aside.callout"}},
		Commands: []ext.Command{richtext.BlockCommand("callout", "Callout", "Mod+Shift+o")},
	}
}
