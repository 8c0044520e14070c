//go:build js

// App is the browser's half of the form tests.
package main

import (
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/dom/field"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ui"
	"github.com/shale-editor/shale/web/testdata/app/list"
)

func main() {
	knowsNoText := ui.Options{Translate: func(string) string { return "" }}
	field.Run(field.Options{UI: knowsNoText, For: func(data func(string) string) []ext.Extension {
		return []ext.Extension{uploads.New(uploads.Options{Endpoint: data("endpoint")})}
	}}, list.Extensions...)
}
