//go:build js

package field_test

import (
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/dom/field"
	"github.com/shale-editor/shale/ext"
)

func ExampleRun() {
	field.Run(field.Options{For: func(data func(name string) string) []ext.Extension {
		return []ext.Extension{placeholder.New(placeholder.Options{Text: data("hint")})}
	}}, richtext.All()...)
}
