// Package list has the extensions that both halves of the form tests use.
package list

import (
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/builtin/uploads"
)

var Extensions = richtext.Bundle().With(history.New(history.Options{Pause: -1}), tables.New(tables.Options{}), uploads.New(uploads.Options{}),
	richtext.HorizontalRules(), mentions.New(mentions.Options{Items: mentions.Labels("Ada", "Alan")}))
