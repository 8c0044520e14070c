package main

import (
	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
)

// extensions is the one list that edits in the browser, and validates and renders on the server.
var extensions = richtext.Bundle().With(
	richtext.InlineMarkdown(), richtext.AutoLinks(), richtext.HorizontalRules(),
	history.New(history.Options{}),
	mentions.New(mentions.Options{Items: mentions.Labels("Ada Lovelace", "Alan Turing", "Grace Hopper")}),
	slash.New(slash.Options{}),
	tables.New(tables.Options{}),
	uploads.New(uploads.Options{}),
	embeds.New(embeds.Options{}), embeds.ImageTexts(),
	paste.New(paste.Options{}),
	placeholder.New(placeholder.Options{Text: "Write, or type / for more…"}),
	callouts(),
)
