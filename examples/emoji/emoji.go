// Package emoji is an emoji picker: ":" and two letters list the emoji whose names match.
package emoji

import (
	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/ext"
)

// Picker turns ":sm" and Enter into 😄.
func Picker() ext.Extension {
	return suggest.New(suggest.Options{
		Name: "emoji", Trigger: ":", AfterSpace: true, MinQuery: 2, HideEmpty: true,
		Items: []suggest.Item{
			{Label: "😄 smile", Value: "😄", Keywords: "happy"},
			{Label: "😏 smirk", Value: "😏"},
			{Label: "👍 thumbs up", Value: "👍", Keywords: "+1 yes"},
			{Label: "🎉 party", Value: "🎉", Keywords: "tada"},
		},
	})
}
