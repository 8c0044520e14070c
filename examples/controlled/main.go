// Command controlled shows the two ways to own a value, and how to apply a server's revision of it.
package main

import (
	"errors"
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func note(text string) *model.Node {
	return model.Document(model.Element("paragraph", model.Text(text)))
}

// uncontrolled gives a first value, and reads the editor when it needs to.
func uncontrolled() error {
	p, err := pipeline.New(pipeline.Options{Value: note("Dear")})
	if err != nil {
		return err
	}
	err = p.Type(" Ada")
	fmt.Println("uncontrolled:", p.Value().Text())
	return err
}

// controlled keeps the value itself: it hears of each change, and sets the value when it has another.
func controlled() error {
	value := note("Dear")
	p, err := pipeline.New(pipeline.Options{
		Value:    value,
		OnChange: func(change editor.Change) { value = change.Value },
	})
	if err != nil {
		return err
	}
	err = p.Type(" Alan")
	fmt.Println("controlled, heard:", value.Text())

	value = note("Another letter")
	err = errors.Join(err, p.SetValue(value))
	fmt.Println("controlled, set:", p.Value().Text())
	return err
}

// revised applies a server's revision while the user is typing. The caret and the history are kept.
func revised() error {
	p, err := pipeline.New(pipeline.Options{Value: note("Deer")}, history.New(history.Options{}))
	if err != nil {
		return err
	}
	if err := p.Type(" Grace"); err != nil {
		return err
	}
	if err := p.Revise(note("Dear Grace")); err != nil {
		return err
	}
	fmt.Println("revised:", p.Value().Text())

	err = history.Undo(p.Editor()) // takes back the typing, and leaves the revision
	fmt.Println("revised, undone:", p.Value().Text())
	return err
}

func main() {
	if err := errors.Join(uncontrolled(), controlled(), revised()); err != nil {
		log.Fatal(err)
	}
}
