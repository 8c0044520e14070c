// Command plugin is an idempotent plugin with state: it counts edits across any number of reapplies.
package main

import (
	"errors"
	"fmt"
	"log"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
)

// The count lives on the editor. A variable inside the plugin would start from 0 at each reapply.
var edits = ext.NewState[int]()

// withCount wraps every time it is called: the reset before it has taken the last wrapper away.
func withCount(ed *editor.Editor) {
	next := ed.Methods.OnChange
	ed.Methods.OnChange = func(change editor.Change) error {
		if change.ContentChanged() {
			edits.Set(ed, edits.Get(ed)+1)
		}
		return next(change)
	}
}

func run() error {
	p, err := pipeline.New(pipeline.Options{})
	if err != nil {
		return err
	}
	for version := range 3 {
		count := ext.Extension{Name: "count", Keys: ext.Keys{version}, Plugin: withCount}
		if err := errors.Join(p.Update(count), p.Type("ab")); err != nil {
			return err
		}
		fmt.Println("reapplies:", p.Explain().Reapplies, "edits:", edits.Get(p.Editor()))
	}
	return nil
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}
