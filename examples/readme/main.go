// Command readme is the README's example: mentions composed with highlights and history.
package main

import (
	"errors"
	"fmt"
	"log"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/pipeline"
)

func extensions(search string) []ext.Extension {
	return []ext.Extension{
		history.New(history.Options{}),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada Lovelace", "Alan Turing")}),
		highlights.New(highlights.Options{Term: search}),
	}
}

func main() {
	p, err := pipeline.New(pipeline.Options{}, extensions("")...)
	if err != nil {
		log.Fatal(err)
	}
	err = errors.Join(
		p.Type("hello @ad"), p.Press("Enter"), // picks Ada
		p.Type(" oops"),
		p.Update(extensions("hello")...), // a key changed: reset and reapply
		p.Press("Mod+z"),                 // undo still works
	)
	html, renderErr := p.HTML()
	fmt.Println(html, errors.Join(err, renderErr))
}
