package web

import (
	"errors"
	"mime"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The kinds of problem that a request can have, besides those of package schema.
const (
	// Missing is a required field that is empty.
	Missing schema.Kind = "missing"
	// Unreadable is a form that could not be read, or a value that is not a document's JSON.
	Unreadable schema.Kind = "unreadable"
)

const (
	// leastFormBytes is what net/http allows a form by itself.
	leastFormBytes = 10 << 20
	// mostProblems keeps a page that shows them short.
	mostProblems = 10
)

// Read sets a field's Value and Problems from a posted form, and reports whether there are no problems. The Value
// of an empty field is a document with one empty paragraph. A field that is Disabled or ReadOnly, or
// that the form did not send, keeps its Value.
//
// With problems, the Value is a valid document with all the user's text, for [Editor.Markup] to show again. Only
// a form that could not be read at all leaves the Value as it was. A form may be 10 MiB long, or four times
// [Options].MaxBytes if that is more. In one that is multipart, or parsed already, that limit is the field's.
func (e *Editor) Read(r *http.Request, f *Field) (ok bool) {
	if f.Problems = nil; f.Disabled || f.ReadOnly {
		return true
	}
	var tooLong *http.MaxBytesError
	switch err := e.parseForm(r); {
	case errors.As(err, &tooLong) || errors.Is(err, multipart.ErrMessageTooLarge) || int64(len(r.PostForm.Get(f.Name))) > e.mostFormBytes():
		f.Problems = []schema.Problem{e.tooLarge()}
	case err != nil:
		f.Problems = []schema.Problem{e.problem(Unreadable, "The form could not be read.")}
	case r.PostForm.Has(f.Name) || f.Value == nil:
		f.Value, f.Problems = e.parse(r.PostForm.Get(f.Name))
	}
	if len(f.Problems) == 0 && f.Required && e.schema.IsBlank(f.Value) {
		f.Problems = []schema.Problem{e.problem(Missing, "Please fill in this field.")}
	}
	return len(f.Problems) == 0
}

// mostFormBytes allows for a byte that takes three in a form.
func (e *Editor) mostFormBytes() int64 { return max(leastFormBytes, 4*int64(e.opts.MaxBytes)) }

func (e *Editor) parseForm(r *http.Request) error {
	most := e.mostFormBytes()
	if mediaType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")); mediaType == "multipart/form-data" {
		return r.ParseMultipartForm(most)
	}
	if r.PostForm == nil && r.Body != nil {
		r.Body = http.MaxBytesReader(nil, r.Body, most)
	}
	// A fault in the URL's query or in another field is not this field's.
	if err := r.ParseForm(); len(r.PostForm) == 0 {
		return err
	}
	return nil
}

func (e *Editor) problem(kind schema.Kind, message string) schema.Problem {
	return schema.Problem{Path: model.Path{}, Kind: kind, Message: e.translate(message)}
}

func (e *Editor) tooLarge() schema.Problem {
	return e.problem(schema.TooLarge, "This is too long. Please shorten it.")
}

func (e *Editor) parse(value string) (*model.Node, []schema.Problem) {
	if strings.TrimSpace(value) == "" {
		return plainText(""), nil
	}
	doc, err := model.Parse([]byte(value))
	if errors.Is(err, model.ErrLimit) {
		return plainText(value), []schema.Problem{e.tooLarge()}
	} else if err != nil {
		return plainText(value), []schema.Problem{e.problem(Unreadable, "This could not be read as rich text, so it is shown as it was sent.")}
	}
	clean, problems, err := e.schema.Clean(doc, e.opts.Validation)
	switch {
	case err != nil:
		return flattened(doc), []schema.Problem{e.tooLarge()}
	case len(value) > e.opts.MaxBytes:
		return clean, []schema.Problem{e.tooLarge()}
	}
	var shown []schema.Problem
	for _, p := range problems {
		p.Message = e.translate(p.Message)
		isShown := slices.ContainsFunc(shown, func(other schema.Problem) bool { return other.Message == p.Message })
		if !p.Harmless && !isShown && len(shown) < mostProblems {
			shown = append(shown, p)
		}
	}
	return clean, shown
}

// flattened keeps the text of a document that has too many nodes, or too deep ones, to be worth cleaning.
func flattened(doc *model.Node) *model.Node {
	lines := make([]string, doc.ChildCount())
	for i, block := range doc.Children() {
		lines[i] = block.Text()
	}
	return plainText(strings.Join(lines, "\n"))
}

// plainText makes one paragraph, so that its cost is not that of its number of lines.
func plainText(text string) *model.Node {
	text = strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\r\n", "\n")
	return model.Document(model.Element(schema.ParagraphType, model.Text(text)))
}
