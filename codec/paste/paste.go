// Package paste is the extension that reads pasted and dropped HTML with the importer of package html.
package paste

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/html"
	"github.com/shale-editor/shale/codec/plaintext"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Name is the extension's name.
const Name = "paste"

// Options configure [New].
type Options struct {
	// Limits bound the HTML. Beyond them, the clipboard's plain text is pasted. Default: those of [model.Limits].
	Limits model.Limits
	// Rules come before those that extensions add with [WithRules]. Default: none.
	Rules []codec.Rule
	// OnWarnings hears what a paste could not carry over. Default: nobody does.
	OnWarnings func(warnings []codec.Warning)
}

// New returns the extension. A paste is one action, and so one step to undo. In a code block it is plain text.
// Slate's own fragments, files, plain text and bare URLs go on to the next extension.
func New(opts Options) ext.Extension {
	keys := ext.Keys{opts.Limits, opts.OnWarnings}
	for _, r := range opts.Rules { // a function inside another value would count as changed on every update
		keys = append(keys, r.Type, r.Inline, r.Void, r.Mark, r.FromHTML)
	}
	return ext.Extension{Name: Name, Keys: keys, InsertData: opts.insertData}
}

func (o Options) insertData(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	src, text := data.Get(view.HTMLText), strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(data.Get(view.PlainText))
	if src == "" {
		return next(data)
	}
	if fragment, _ := data.Fragment(); fragment != nil { // for a damaged one, the HTML stands in
		return next(data)
	}
	var block model.Entry
	if selection, ok := ed.Selection(); ok {
		block, _ = ed.Above(editor.FindOptions{At: selection.Start(), Match: ed.MatchBlock})
	}
	inCode := ed.InCode(nil)
	if inCode && text != "" {
		return insertCode(ed, block.Node, text)
	}
	opts := codec.Options{Limits: o.Limits, Rules: slices.Concat(o.Rules, Rules(ed)), Schema: ed.Schema().OrStandard(), Without: undeclared(ed)}
	doc, warnings, err := html.Import(strings.ToValidUTF8(src, "\uFFFD"), opts)
	switch {
	case err != nil && text == "" && len(data.Files) == 0:
		return err
	case err != nil:
		o.warn([]codec.Warning{{Message: "the HTML was not pasted: " + err.Error(), Count: 1}})
		return next(data)
	}
	onlyPictures := len(data.Files) > 0 && !hasWords(ed, doc)
	if !inCode {
		doc, warnings = fit(ed, doc, opts.Rules, warnings)
	}
	if onlyPictures {
		// A copied image comes as a file and as a tag. The file is better, if any extension takes it.
		before := ed.Value()
		if err := next(data); err != nil || ed.Value() != before {
			return err
		}
		return o.insert(ed, doc, block.Node, warnings)
	}
	switch line := soleLine(doc); {
	case inCode:
		plain, _ := plaintext.Export(doc, opts)
		return insertCode(ed, block.Node, strings.TrimSuffix(plain, "\n"))
	case line != nil && (ed.IsEmpty(line) || isBareURL(line, text)):
		o.warn(warnings)
		return next(data)
	case line != nil:
		doc = doc.WithChildren(withEdgeSpaces(line, text))
	}
	return o.insert(ed, doc, block.Node, warnings)
}

// undeclared returns those names that the editor gets only if it declares them, whatever else it tolerates.
func undeclared(ed *editor.Editor) []string {
	return slices.DeleteFunc([]string{
		schema.TableType, schema.TableRowType, schema.TableCellType, schema.HorizontalRuleType, schema.InlineImageType,
		schema.SuperscriptMark, schema.SubscriptMark,
	}, func(name string) bool { return ed.Schema().Element(name) != nil || ed.Schema().Mark(name) != nil })
}

func hasWords(ed *editor.Editor, doc *model.Node) bool {
	for entry := range doc.Elements() {
		if el := ed.Schema().OrStandard().Element(entry.Node.Type()); el != nil && el.Inline && el.Void && el.Type != schema.InlineImageType {
			return true
		}
	}
	return strings.TrimSpace(doc.Text()) != ""
}

// fit gives the editor only what it has an extension or a rule for.
func fit(ed *editor.Editor, doc *model.Node, rules []codec.Rule, warnings []codec.Warning) (*model.Node, []codec.Warning) {
	var ruled []string
	for _, rule := range rules {
		ruled = append(ruled, cmp.Or(rule.Type, rule.Mark))
	}
	nodes, changed := ext.Fit(ed, doc.ChildSlice(), ruled...)
	if len(changed) == 0 {
		return doc, warnings
	}
	for _, problem := range changed {
		message := fmt.Sprintf("the editor has no %.60q, so only the text was pasted", problem.Name)
		if i := slices.IndexFunc(warnings, func(w codec.Warning) bool { return w.Message == message }); i >= 0 {
			warnings[i].Count++
		} else {
			warnings = append(warnings, codec.Warning{Message: message, Count: 1})
		}
	}
	return ed.Schema().Repair(model.Document(nodes...)), warnings
}

func (o Options) insert(ed *editor.Editor, doc, at *model.Node, warnings []codec.Warning) error {
	o.warn(warnings)
	if line := soleLine(doc); line != nil && ed.IsEmpty(line) {
		return nil
	} else if line != nil && at != nil && !ed.IsVoid(at) {
		// A few words do not turn an empty heading or list item into a paragraph.
		doc = doc.WithChildren(line.With(at.Props()))
	}
	return ed.InsertFragment(doc.ChildSlice())
}

// insertCode inserts a fragment, since inserted text would be undone with the typing before it.
func insertCode(ed *editor.Editor, block *model.Node, code string) error {
	return ed.InsertFragment([]*model.Node{block.WithChildren(model.Text(code))})
}

func (o Options) warn(warnings []codec.Warning) {
	if o.OnWarnings != nil && len(warnings) > 0 {
		o.OnWarnings(warnings)
	}
}

// soleLine returns the paragraph of a document that has nothing else, or nil.
func soleLine(doc *model.Node) *model.Node {
	if doc.ChildCount() == 1 && doc.Child(0).Type() == schema.ParagraphType {
		return doc.Child(0)
	}
	return nil
}

// isBareURL reports whether a line says no more than the clipboard's text, and that is a URL: another extension may want it.
func isBareURL(line *model.Node, text string) bool {
	words := strings.Fields(text)
	return len(words) == 1 && strings.Contains(text, "://") && line.ChildCount() == 1 && line.Text() == words[0]
}

// withEdgeSpaces puts back a space that was copied with some words: HTML loses it, and the plain text shows it.
func withEdgeSpaces(line *model.Node, text string) *model.Node {
	if strings.HasPrefix(text, " ") && !strings.HasPrefix(line.Text(), " ") {
		line = line.Splice(0, 0, model.Text(" "))
	}
	if strings.HasSuffix(text, " ") && !strings.HasSuffix(line.Text(), " ") {
		line = line.Splice(line.ChildCount(), line.ChildCount(), model.Text(" "))
	}
	return line
}
