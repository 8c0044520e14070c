// Package app is a stranger's module, built on an installed Shale by .ci/outside/run.
package app

import (
	"net/url"
	"regexp"

	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

var pattern = regexp.MustCompile(`#[\pL\pM\pN]+`)

// Hashtags draws each #word as a link below base.
func Hashtags(base string) ext.Extension {
	return ext.Extension{
		Name: "hashtags",
		Keys: ext.Keys{base},
		Decorate: func(_ *editor.Editor, entry model.Entry) (tags []model.Range) {
			if !entry.Node.IsText() {
				return nil
			}
			text := entry.Node.Text()
			for _, at := range pattern.FindAllStringIndex(text, -1) {
				tag := entry.ByteRange(at[0], at[1])
				tag.Props = model.Prop("tag", text[at[0]+1:at[1]])
				tags = append(tags, tag)
			}
			return tags
		},
		RenderLeaf: func(_ *editor.Editor, leaf ext.Leaf) *view.Node {
			if tag := leaf.Marks.Get("tag").Text(); tag != "" {
				return view.El("a", view.Attr("href", base+url.PathEscape(tag)), leaf.Children)
			}
			return nil
		},
	}
}

// Extensions is the app's list, for the server and the browser alike.
func Extensions(search string) []ext.Extension {
	return []ext.Extension{
		history.New(history.Options{}),
		mentions.New(mentions.Options{Items: mentions.Labels("Ada")}),
		highlights.New(highlights.Options{Term: search}),
		Hashtags("/tags/"),
	}
}
