package stored

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
)

// Editors other than Slate let a node keep text among its fields, as a teaser's title or a formula's source.
// With no declaration to go by, it is told from settings by the field's name and by how the value looks.
// The lists hold endings of names, in lower case.
var (
	titleNames = []string{"title", "heading", "headline", "header", "question", "summary"}
	textNames  = []string{
		"text", "label", "description", "caption", "content", "body", "quote", "answer", "author", "message", "citation",
		"code", "latex", "formula", "equation", "expression", "markdown", "html", "alt", "date", "datetime", "emoji",
	}
	settingNames = []string{
		"id", "key", "type", "class", "classname", "classes", "style", "styles", "stylename", "color", "font", "family", "icon",
		"href", "url", "src", "scales", "previewimage", "query", "querystring", "plaintext", "blockname", "instructions", "placeholder",
		"sandbox", "allow", "rel", "columns", "margin", "padding", "border", "visibility",
	}
)

func endsIn(key string, endings []string) bool {
	key = bare(key)
	return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(key, ending) })
}

func isSetting(key string, v value) bool {
	if v.isArray() && endsIn(key, []string{"link", "columns"}) { // Volto lists the pages that a link leads to
		return key != "columns"
	}
	return endsIn(key, settingNames)
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// unknown appends a node that its editor's reader has no meaning for. The text among its fields comes before its own
// children, and the fields are its properties, but for those that hold documents.
func (im importer) unknown(out []*model.Node, typ string, fields value, children []*model.Node) []*model.Node {
	if el := im.named(typ); el != nil && (el.Void || len(children) > 0) {
		return im.line(out, im.propsOf(fields, false).Merge(ofType(typ)), children)
	}
	found, settings := im.prose(fields, nil)
	if len(found) == 1 && len(children) == 0 && isPlainParagraph(found[0]) {
		found = found[0].ChildSlice() // so that it may be an inline
	} else if len(children) > 0 && children[0].IsText() && len(found) > 0 {
		found, settings = nil, fields // its text is its own, so the fields only describe it
	}
	return im.line(out, im.propsOf(settings, true).Merge(ofType(typ)), append(found, children...))
}

// prose appends the text among an object's fields, titles first. It also returns the fields that hold no document.
func (im importer) prose(object value, out []*model.Node) (_ []*model.Node, settings value) {
	settings.raw = object.raw
	label := len(out) // the line that stands for the object
	for _, wantsTitles := range []bool{true, false} {
		for _, field := range object.members() {
			if endsIn(field.key, titleNames) != wantsTitles {
				continue
			}
			if field.key == "title" && !isBlank(field.text()) {
				label = len(out)
			}
			before := im.documents
			if out = im.proseIn(field, field.key, out); im.documents == before {
				settings.items = append(settings.items, field)
			}
		}
	}
	return im.withTarget(object, out, label), settings
}

// withTarget has an object's label link to its URL. If it gave no line, the URL is one.
func (im importer) withTarget(object value, out []*model.Node, label int) []*model.Node {
	target := object.oneOf("href", "link", "buttonLink")
	if !target.isSet() {
		target = sourceIn(object)
	}
	url := urlIn(target, "")
	switch {
	case url == "" || target.isObject():
	case label == len(out) && (strings.HasPrefix(url, "http") || target.isArray()):
		return im.embed(out, url, target.first().oneOf("title", "Title").text())
	case label < len(out) && isPlainParagraph(out[label]) && out[label].ChildCount() == 1:
		out[label] = out[label].WithChildren(im.link(nil, url, "", out[label].Child(0))...)
	}
	return out
}

func isPlainParagraph(n *model.Node) bool { return n.Props().Equal(convert.Paragraph.Props()) }

func (im importer) proseIn(v value, key string, out []*model.Node) []*model.Node {
	if read, ok := im.embedded(v, out); ok {
		return read
	}
	switch text := v.text(); {
	case isSetting(key, v):
	case v.isArray():
		for _, item := range v.items {
			out = im.proseIn(item, key, out)
		}
	case v.get("url").isString() && v.get("mimeType").isString():
		return lexical{im}.upload(v, value{}, out)
	case v.isObject() && !v.oneOf("createdAt", "UID", "review_state").isSet(): // these mark another record, which is only referred to
		out, _ = im.prose(v, out)
	case isBlank(text):
	case endsIn(key, titleNames), endsIn(key, textNames), looksLikeWords(text):
		if isHTML(text) && !endsIn(key, []string{"code"}) {
			return im.html(text, out)
		}
		return im.Fill(out, convert.Paragraph, []*model.Node{model.Text(strings.TrimSpace(text))})
	}
	return out
}

// looksLikeWords tells text from a setting, which is one word of ASCII that starts in lower case, or is JSON or CSS.
func looksLikeWords(text string) bool {
	if strings.ContainsAny(text[:1], "[{#") || strings.Contains(text, "://") && !strings.Contains(text, " ") {
		return false
	}
	isCapitalized := text[0] >= 'A' && text[0] <= 'Z' && !strings.ContainsAny(text, "_-0123456789") && strings.ToLower(text[1:]) == text[1:]
	return isCapitalized || strings.ContainsFunc(strings.TrimSpace(text), func(r rune) bool { return r == ' ' || r > 0x7f })
}

func isHTML(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, "<") && (strings.Contains(text, "</") || strings.HasSuffix(text, "/>"))
}

// embedded appends a document of any editor that stands in a field. It reports false for any other value.
func (im importer) embedded(v value, out []*model.Node) (_ []*model.Node, ok bool) {
	if state := v.get("editorState"); state.isObject() {
		v = state
	}
	im.parent = nil
	switch read := im.readerOf(v); {
	case read != nil:
		out = append(out, read(v)...)
	case isSlate(v):
		out = im.slate(v, out)
	case v.get("content-type").text() == "text/html":
		out = im.html(v.get("data").text(), out)
	default:
		return out, false
	}
	im.documents++
	return out, true
}

// html appends the blocks of HTML that stands in a field.
func (im importer) html(src string, out []*model.Node) []*model.Node {
	doc, warnings, err := html.Import(src, im.Options)
	if err != nil {
		im.fail(err)
		return out
	}
	for _, w := range warnings {
		im.Warn("%s", w.Message)
	}
	if first := doc.Child(0); doc.ChildCount() == 1 && first.Type() == convert.Paragraph.Type() && convert.IsEmpty(first) {
		return out
	}
	return append(out, doc.ChildSlice()...)
}

// captionIn reads a caption that is text, HTML or a document.
func (im importer) captionIn(v value) []*model.Node {
	if text := v.text(); text != "" && !isHTML(text) {
		return []*model.Node{model.Text(text)}
	}
	return im.proseIn(v, cmp.Or(v.key, "caption"), nil)
}
