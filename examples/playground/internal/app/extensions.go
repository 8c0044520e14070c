package app

import (
	"slices"
	"strings"
	"time"

	"github.com/shale-editor/shale/builtin/embeds"
	"github.com/shale-editor/shale/builtin/highlights"
	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/builtin/placeholder"
	"github.com/shale-editor/shale/builtin/richtext"
	"github.com/shale-editor/shale/builtin/slash"
	"github.com/shale-editor/shale/builtin/tables"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/codec/paste"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
)

// entry is a row of the side panel.
type entry struct {
	name, about string
	on          bool
	// build makes the extension with the options of the moment.
	build func() ext.Extension
}

var people = []mentions.Item{
	{Label: "Ada Lovelace", Detail: "Analytical Engine"},
	{Label: "Alan Turing", Detail: "Computability"},
	{Label: "Claude Shannon", Detail: "Information theory"},
	{Label: "Edsger Dijkstra", Detail: "Shortest paths"},
	{Label: "Grace Hopper", Detail: "Compilers"},
	{Label: "Katherine Johnson", Detail: "Orbital mechanics"},
	{Label: "Kurt Gödel", Detail: "Incompleteness"},
	{Label: "Rózsa Péter", Detail: "Recursive functions"},
	{Label: "Софья Ковалевская", Detail: "Analysis"},
	{Label: "伊藤清", Detail: "Stochastic calculus"},
}

// rewriter is a toy. Two of them show that order matters: each gets what the one before made of the text.
func rewriter(name string, rewrite func(string) string) ext.Extension {
	return ext.Extension{
		Name: name,
		InsertText: func(_ *editor.Editor, text string, next func(string) error) error {
			return next(rewrite(text))
		},
	}
}

func (a *App) catalogue() []entry {
	changing := func(build func() ext.Extension, about string) entry { return entry{build().Name, about, true, build} }
	fixed := func(x ext.Extension, about string) entry { return changing(func() ext.Extension { return x }, about) }
	off := func(e entry) entry {
		e.on = false
		return e
	}
	return []entry{
		fixed(history.New(history.Options{Pause: time.Second}), "Undo and redo"),
		fixed(mentions.New(mentions.Options{Items: people}), "Type @ and a name"),
		fixed(slash.New(slash.Options{}), "Type / for commands"),
		off(fixed(rewriter("shout", strings.ToUpper), "Types in capitals")),
		off(fixed(rewriter("leet", strings.NewReplacer("a", "4", "e", "3", "o", "0").Replace), "Types a, e, o as 4, 3, 0")),
		changing(func() ext.Extension { return highlights.New(a.search) }, "Find and replace"),
		fixed(richtext.Marks(), "Bold, italic, code"),
		fixed(richtext.Scripts(), "Raised and lowered"),
		fixed(richtext.Headings(), "Six levels"),
		fixed(richtext.Quotes(), "Block quotes"),
		fixed(richtext.CodeBlocks(), "Plain lines"),
		fixed(richtext.Alignment(), "Four ways"),
		fixed(richtext.Lists(), "Bullets, numbers"),
		fixed(richtext.CheckLists(), "Boxes to tick"),
		fixed(uploads.New(uploads.Options{TokenFunc: a.host.Token, MaxInitialSize: uploads.Size{Width: 560, Height: 420}}), "Drop or paste files"),
		fixed(embeds.New(embeds.Options{}), "Image and video URLs"),
		fixed(embeds.InlineImages(), "In a line"),
		fixed(embeds.ImageTexts(), "Alt and title"),
		fixed(richtext.Links(), "Paste a URL"),
		fixed(richtext.LinkTitles(), "Shown on hover"),
		fixed(richtext.HorizontalRules(), "Lines"),
		fixed(richtext.Badges(), "Inline labels"),
		fixed(richtext.SoftBreaks(), "Shift+Enter"),
		fixed(richtext.Shortcuts(richtext.ShortcutOptions{OnlyDeclared: true}), "#  -  1.  >  []"),
		fixed(richtext.InlineMarkdown(), "**bold**  `code`"),
		fixed(richtext.AutoLinks(), "Typed URLs"),
		fixed(paste.New(paste.Options{}), "Pasted HTML"),
		fixed(tables.New(tables.Options{}), "Rows, columns, merged cells"),
		fixed(placeholder.New(placeholder.Options{Text: "Write something, or type / for commands and @ to mention someone…", Blocks: map[string]string{
			richtext.HeadingOne: "Heading 1", richtext.HeadingTwo: "Heading 2", richtext.HeadingThree: "Heading 3",
		}}), "Hints when empty"),
	}
}

func (a *App) extensions() (list []ext.Extension) {
	for _, e := range a.entries {
		if e.on {
			list = append(list, e.build())
		}
	}
	return list
}

func (a *App) isOn(name string) bool {
	return slices.ContainsFunc(a.entries, func(e entry) bool { return e.name == name && e.on })
}

// rearrange hands the pipeline a changed list, and goes back to the old one if that is refused.
func (a *App) rearrange(change func()) error {
	before := slices.Clone(a.entries)
	change()
	a.arrangements++
	err := a.Pipeline.Update(a.extensions()...)
	if err != nil {
		a.entries = before
		a.arrangements++
	}
	return err
}
