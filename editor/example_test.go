package editor_test

import (
	"fmt"
	"log"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

func Example() {
	ed := editor.New(editor.Options{Value: model.Document(model.Element("paragraph", model.Text("one two")))})
	err := ed.Do(func() error {
		word, _ := ed.WordAt(model.Point{Path: model.Path{0, 0}, Offset: 5})
		if err := ed.Select(word); err != nil {
			return err
		}
		return ed.AddMark("bold", model.Bool(true))
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(ed.Value())
	// Output: [{"type":"paragraph","children":[{"text":"one "},{"text":"two","bold":true}]}]
}
