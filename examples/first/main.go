// Command first is a first extension: it logs every operation.
package main

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func logger(prefix string) ext.Extension {
	return ext.Extension{
		Name: "logger",
		Keys: ext.Keys{prefix},
		Apply: func(_ *editor.Editor, op model.Operation, next func(model.Operation) error) error {
			fmt.Println(prefix, op.Type)
			return next(op)
		},
	}
}

func run() error {
	p, err := pipeline.New(pipeline.Options{}, logger("one:"))
	if err != nil {
		return err
	}
	if err := p.Type("a"); err != nil {
		return err
	}
	// The prefix is a key, so a new one reapplies the extension. The old hook is gone, not wrapped.
	if err := p.Update(logger("two:")); err != nil {
		return err
	}
	return p.Press("Enter")
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}
