// Command ordering shows how the list, and a declared constraint, decide who sees an edit first.
package main

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
)

func rewriting(name string, rewrite func(string) string) ext.Extension {
	return ext.Extension{
		Name: name,
		InsertText: func(_ *editor.Editor, text string, next func(string) error) error {
			return next(rewrite(text))
		},
	}
}

func show(list ...ext.Extension) error {
	p, err := pipeline.New(pipeline.Options{}, list...)
	if err != nil {
		return err
	}
	err = p.Type("r&d")
	first := p.Explain().Order[0]
	fmt.Printf("%s: first is %s (%s)\n", p.Value().Text(), first.Extension, first.Why)
	return err
}

func main() {
	shout := rewriting("shout", strings.ToUpper)
	spell := rewriting("spell", strings.NewReplacer("&", " and ").Replace)
	early := spell
	early.Before = []string{"shout"}
	if err := errors.Join(show(shout, spell), show(spell, shout), show(shout, early)); err != nil {
		log.Fatal(err)
	}
}
