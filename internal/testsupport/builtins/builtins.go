// Package builtins lists every built-in extension, for measuring what users run.
package builtins

import (
	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/ranges"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/ext"
)

// Notes is the set of tracked ranges in the list.
var Notes = ranges.NewSet[string]("notes")

// BesideHistory returns all of them but history, with a search for a term.
func BesideHistory(term string) []ext.Extension {
	return append(richtext.All(),
		richtext.Scripts(), richtext.LinkTitles(), richtext.HorizontalRules(), richtext.InlineMarkdown(), richtext.AutoLinks(),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada Lovelace", "Alan Turing")}), slash.New(slash.Options{}),
		highlights.New(highlights.Options{Term: term}), Notes.Extension(ranges.Options{}),
		uploads.New(uploads.Options{}), embeds.New(embeds.Options{}), embeds.InlineImages(), embeds.ImageTexts(),
		tables.New(tables.Options{}), paste.New(paste.Options{}), placeholder.New(placeholder.Options{Text: "Write something"}),
	)
}
