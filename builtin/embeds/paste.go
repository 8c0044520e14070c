package embeds

import (
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

func (o *Options) insertData(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	if found := o.embedsIn(data); len(found) > 0 && takesEmbeds(ed) {
		return insert(ed, found...)
	}
	return next(data)
}

// embedsIn returns nothing unless all of the data can be embedded, so that no part of it is lost.
func (o *Options) embedsIn(data *view.Data) (found []*model.Node) {
	if data.Get(view.SlateFragment) != "" || strings.Contains(data.Get(view.HTMLText), view.FragmentAttr) {
		return nil
	}
	for _, url := range urlsIn(data) {
		embed := o.element(url)
		if embed == nil {
			return nil
		}
		found = append(found, embed)
	}
	return found
}

func urlsIn(data *view.Data) (urls []string) {
	for line := range strings.Lines(data.Get(view.URIList)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			urls = append(urls, line)
		}
	}
	if urls == nil {
		return []string{strings.TrimSpace(data.Get(view.PlainText))}
	}
	return urls
}

func takesEmbeds(ed *editor.Editor) bool {
	if selection, ok := ed.Selection(); ok && !selection.IsCollapsed() {
		return false
	}
	return !ed.InCode(nil) && !ed.Marks().Get(schema.CodeMark).Truthy()
}

// copyURL gives a copied embed a plain text, for places that take nothing else.
func copyURL(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	if err := next(data); err != nil {
		return err
	}
	embed, _ := ed.Void(nil)
	typ, url := embed.Node.Type(), embed.Node.Prop("url").Text()
	isAddress := view.AllowedURL(view.LinkURL, url) || view.AllowedURL(view.ImageURL, url) // the key of an unfinished upload is none
	if (typ == ImageType || typ == VideoType) && isAddress && data.Get(view.PlainText) == "" {
		data.Set(view.PlainText, url)
	}
	return nil
}
