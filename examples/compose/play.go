package main

import (
	"fmt"
	"io"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

const videoURL = "https://youtu.be/aqz-KE-bpKQ?t=1m30s"

// extensions is the whole configuration. The host calls it again whenever the search term changes.
func extensions(term string) []ext.Extension {
	return []ext.Extension{
		history.New(history.Options{}),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada Lovelace", "Alan Turing", "Grace Hopper")}),
		highlights.New(highlights.Options{Term: term}),
		embeds.New(embeds.Options{}),
	}
}

func play(doc *model.Node, out io.Writer) error {
	p, err := pipeline.New(pipeline.Options{Value: doc}, extensions("editor")...)
	if err != nil {
		return err
	}
	ed := p.Editor()
	fmt.Fprintf(out, "1. Load the document and search for \"editor\"\n   blocks: %d\n   matches: %d\n", p.Value().ChildCount(), highlights.Count(ed))

	steps := []struct {
		title string
		do    func() error
	}{
		{"Start a paragraph at the end", func() error { return startParagraph(ed) }},
		{`Type "hello @a"`, func() error { return p.Type("hello @a") }},
		{"Press Down", func() error { return p.Press("Down") }},
		{"Press Up and Enter, which picks the mention", func() error { return p.Press("Up", "Enter") }},
		{"Paste " + videoURL, func() error { return paste(p, videoURL) }},
		{`Type "hello again"`, func() error { return p.Type("hello again") }},
		{`Search for "hello"`, func() error { return p.Update(extensions("hello")...) }},
		{"Press Mod+z, which undoes the typing from before the reapply", func() error { return p.Press("Mod+z") }},
	}
	for i, step := range steps {
		fmt.Fprintf(out, "%d. %s\n", i+2, step.title)
		before := observe(p)
		if err := step.do(); err != nil {
			return fmt.Errorf("step %d: %w", i+2, err)
		}
		report(out, p, before)
	}

	html, err := p.HTML()
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(out, "\nHTML:\n%s\n", html)
	return err
}

// startParagraph gives the session a place to type, whatever the document ends with.
func startParagraph(ed *editor.Editor) error {
	last := model.Path{ed.Value().ChildCount() - 1}
	if block := ed.Value().Get(last); block.Type() == "paragraph" && ed.IsEmpty(block) && block.Child(0).Props().Len() == 0 {
		return ed.Select(last)
	}
	paragraph := model.Element("paragraph", model.Text(""))
	return ed.InsertNodes([]*model.Node{paragraph}, editor.InsertNodesOptions{At: last.Next(), Select: editor.SelectAlways})
}

func paste(p *pipeline.Pipeline, text string) error {
	_, err := p.Paste(view.ClipboardEvent{Data: view.NewData(view.PlainText, text)})
	return err
}
