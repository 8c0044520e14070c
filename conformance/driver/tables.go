package main

import (
	"encoding/json"
	"errors"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// prepareCommand selects from the start of one node to that of another, and runs a declared command.
func prepareCommand(ed *editor.Editor, args []json.RawMessage) (call, error) {
	var name string
	var from, to model.Path
	if len(args) != 3 {
		return nil, errors.New("it takes a name and two paths")
	}
	err := errors.Join(json.Unmarshal(args[0], &name), json.Unmarshal(args[1], &from), json.Unmarshal(args[2], &to))
	return func() (any, error) {
		anchor, anchorErr := ed.Start(from)
		focus, focusErr := ed.Start(to)
		if err := errors.Join(anchorErr, focusErr); err != nil {
			return nil, err
		}
		if err := ed.Select(model.Range{Anchor: anchor, Focus: focus}); err != nil {
			return nil, err
		}
		return nil, ext.RunCommand(ed, name, "")
	}, err
}
