package richtext

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// ErrURL is a link's URL that is empty, or that [view.AllowedURL] refuses.
var ErrURL = errors.New("a link needs an http, https, mailto, tel or relative URL")

// Links returns "richtext/links". A pasted URL links the selection or, at a caret, becomes a link
// unless another extension makes something else of it.
func Links() ext.Extension {
	return ext.Extension{
		Name: "richtext/links", Elements: []schema.Element{schema.Link()}, InsertData: pasteURL,
		BeforeInput: commandsOnInputs([2]string{"insertLink", Link}),
		Commands: []ext.Command{
			{
				Name: Link, Label: "Link", Group: "inlines", Hotkeys: []string{"Mod+k"}, Prompt: "Link URL", WantsURL: true,
				RunWith: linkTo, Value: linkProp("url"), Active: inLink, Enabled: takesInline,
			},
			{Name: "unlink", Label: "Remove link", Group: "inlines", Run: RemoveLink, Enabled: inLink},
		},
	}
}

// LinkTitles returns "richtext/link-titles", which is not in [All]. Its command edits the title of the link at the
// caret, which a browser shows when the pointer rests on it.
func LinkTitles() ext.Extension {
	return ext.Extension{Name: "richtext/link-titles", Commands: []ext.Command{{
		Name: "link-title", Label: "Link title", Group: "inlines", Prompt: "Title", Value: linkProp("title"), Enabled: inLink,
		RunWith: func(ed *editor.Editor, title string) error {
			var value model.Value
			if title = strings.TrimSpace(title); title != "" {
				value = model.String(title)
			}
			links, _ := selectedInlines(ed, Link)
			return reshape(ed, func(t *tree) { t.set(links[0], "title", value) })
		},
	}}}
}

func inLink(ed *editor.Editor) bool {
	_, ok := ActiveLink(ed)
	return ok
}

func linkProp(name string) func(*editor.Editor) string {
	return func(ed *editor.Editor) string {
		if links, _ := selectedInlines(ed, Link); len(links) > 0 {
			return ed.Value().Get(links[0]).Prop(name).Text()
		}
		return ""
	}
}

// ActiveLink returns the URL of the link at the caret, or of the first link in the selection.
func ActiveLink(ed *editor.Editor) (url string, ok bool) {
	links, _ := selectedInlines(ed, Link)
	if len(links) == 0 {
		return "", false
	}
	return ed.Value().Get(links[0]).Prop("url").Text(), true
}

// SetLink changes the URL of the link that holds the selection. With none, it links the selected text or
// inline image or, at a caret, inserts the URL as a link. A code block takes no links. A bad URL is an error that wraps [ErrURL].
func SetLink(ed *editor.Editor, url string) error {
	if url = strings.TrimSpace(url); url == "" || !view.AllowedURL(view.LinkURL, url) {
		return fmt.Errorf("%w, not %.40q", ErrURL, url)
	}
	if link := inlineAround(ed, Link); link != nil {
		return ed.SetNodes(model.Prop("url", url), editor.SetOptions{At: link})
	}
	link := newLink(url)
	if void, ok := ed.Void(nil); ok && ed.IsInline(void.Node) {
		return wrapInline(ed, link, void.Path)
	}
	if selection, ok := ed.Selection(); !ok || !selection.IsCollapsed() {
		return wrapInline(ed, link, nil)
	}
	if _, inLine := caretOf(ed); !inLine || ed.InCode(nil) {
		return nil
	}
	if err := needInline(ed, link); err != nil {
		return err
	}
	return ed.InsertNode(link.WithChildren(model.Text(url, ed.Marks())))
}

// RemoveLink unwraps the link at the caret, or every link in the selection. Their text stays.
func RemoveLink(ed *editor.Editor) error { return unwrapInlines(ed, Link) }

func newLink(url string) *model.Node { return model.Element(Link).With(model.Prop("url", url)) }

// isLoneURL is stricter than a link is: most words would pass for a relative URL.
func isLoneURL(text string) bool {
	for _, scheme := range []string{"http://", "https://", "mailto:"} {
		if len(text) > len(scheme) && strings.EqualFold(text[:len(scheme)], scheme) {
			return !strings.ContainsFunc(text, unicode.IsSpace)
		}
	}
	return false
}

func pasteURL(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	pasted := data.Get(view.PlainText)
	url := strings.TrimSpace(pasted)
	selection, ok := ed.Selection()
	if !ok || len(data.Files) > 0 || !isLoneURL(url) || ed.InCode(nil) {
		return next(data)
	}
	if !selection.IsCollapsed() {
		for range selectedTexts(ed) { // with none, as over an image, the URL replaces the selection
			return SetLink(ed, url)
		}
	}
	// Going last lets an extension that embeds URLs have this one, wherever it is in the list.
	before := ed.Value()
	if err := next(data); err != nil || ed.Value() == before {
		return err
	}
	at, ok := caretOf(ed)
	if !ok || inlineAround(ed, Link) != nil {
		return nil
	}
	start := model.Point{Path: at.Path, Offset: at.Offset - model.Length(pasted[strings.Index(pasted, url):])}
	end := model.Point{Path: at.Path, Offset: start.Offset + model.Length(url)}
	if text, _ := model.Slice(ed.Value().Get(at.Path).Text(), start.Offset, end.Offset); text != url {
		return nil
	}
	return wrapInline(ed, newLink(url), model.Range{Anchor: start, Focus: end})
}
