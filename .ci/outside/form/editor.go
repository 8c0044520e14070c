package main

import (
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
)

var extensions = append(richtext.All(), history.New(history.Options{}),
	mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan")}))
