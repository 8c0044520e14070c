package app

import (
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/model"
)

// sample is the document of a first visit. It loads nothing from other sites.
func sample() *model.Node {
	el, text := model.Element, model.Text
	marked := func(mark, s string) *model.Node { return text(s, model.Prop(mark, true)) }
	code := func(s string) *model.Node { return marked(richtext.Code, s) }
	task := func(done bool, content ...*model.Node) *model.Node {
		return el(richtext.CheckListItem, content...).With(model.Prop("checked", done))
	}
	row := func(props model.Props, cells ...string) *model.Node {
		var children []*model.Node
		for _, cell := range cells {
			children = append(children, el(tables.CellType, text(cell)).With(props))
		}
		return el(tables.RowType, children...)
	}
	return model.Document(
		el(richtext.HeadingOne, text("Write an extension once")),
		el(richtext.Paragraph, text("This editor is "), marked(richtext.Bold, "Go"), text(", compiled to "),
			el(richtext.Link, text("WebAssembly")).With(model.Prop("url", "https://go.dev/wiki/WebAssembly")),
			text(". The same extensions "), marked(richtext.Italic, "render on a server"), text(" and run in "), code("go test"),
			text(", and the document is "), el(richtext.Badge, text("Slate JSON")), text(".")),
		el(richtext.HeadingTwo, text("Things to try")),
		task(true, text("Open the playground")),
		task(false, text("Type "), code("@"), text(" to mention someone, such as "),
			el(mentions.Type, text("")).With(model.Prop("character", "Ada Lovelace")), text("")),
		task(false, text("Start a line with "), code("#"), text(", "), code("-"), text(", "), code("1."), text(" or "), code(">"), text(" and a space")),
		task(false, text("Drop in a picture or a PDF, and keep typing while it uploads")),
		task(false, text("Switch on "), marked(richtext.Bold, "shout"), text(" and "), marked(richtext.Bold, "leet"),
			text(", type, swap their order, type again, and undo")),
		el(tables.TableType,
			row(model.Prop("header", true), "Type", "To get"),
			row(model.Props{}, "/", "a menu of commands, such as Table"),
			row(model.Props{}, "Alt+F10", "to the toolbar, and Escape to come back")),
		el(richtext.BlockQuote, text("Content outlives its extension: switch mentions off and on, and Ada is still there.")),
		el(richtext.CodeBlock, text(`shout := ext.Extension{
	Name: "shout",
	InsertText: func(_ *editor.Editor, s string, next func(string) error) error {
		return next(strings.ToUpper(s))
	},
}`)).With(model.Prop("language", "go")),
		el(richtext.Paragraph, text("")),
	)
}
