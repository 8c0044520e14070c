package app

import (
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/schema"
)

// Divider declares a horizontal rule.
func Divider() ext.Extension {
	return ext.Extension{
		Name:     "divider",
		Elements: []schema.Element{{Type: "divider", Void: true, Tag: "hr"}},
	}
}
