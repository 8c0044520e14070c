package exttest

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// seat is where the checked extension stands in the list.
type seat int

const (
	asGiven seat = iota // after its neighbours, with no stranger
	last                // after the stranger and its neighbours
	first               // before both
	alone               // before the stranger, with only the neighbours that it requires
)

func (c *checker) seated(x ext.Extension) []ext.Extension {
	switch c.seat {
	case first:
		return slices.Concat([]ext.Extension{x}, c.with, []ext.Extension{stranger})
	case alone:
		return slices.Concat(c.required(c.reach.requires), []ext.Extension{x, stranger}, c.guests)
	}
	return slices.Concat([]ext.Extension{stranger}, c.with, []ext.Extension{x})
}

// required returns the neighbours with some names, and those that they require.
func (c *checker) required(names []string) []ext.Extension {
	names = slices.Clip(names)
	for range c.with {
		for _, x := range c.with {
			if slices.Contains(names, x.Name) {
				names = slices.Compact(slices.Sorted(slices.Values(append(names, x.Requires...))))
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(c.with), func(x ext.Extension) bool { return !slices.Contains(names, x.Name) })
}

// What the stranger has, no other extension can know of or mean to touch.
const (
	strangeBlock  = "probe-block"
	strangeBox    = "probe-box"
	strangeInline = "probe-inline"
	strangeVoid   = "probe-void"
	strangeChip   = "probe-chip"
	strangeCode   = "probe-code"
	strangeLocked = "probe-locked"
	strangeHooked = "probe-hooked" // which only its hooks know
	strangeMark   = "probe-mark"
	strangeKey    = "Ctrl+Alt+Shift+Insert"
	strangeInput  = "probeInput"
	strangeText   = "¤¤"
)

// stranger stands for the extensions that a host may list beside the checked one.
var stranger = ext.Extension{
	Name: "exttest.probe",
	Elements: []schema.Element{
		{Type: strangeBlock, Tag: "div.probe-block-look"},
		{Type: strangeBox, Tag: "div.probe-box-look", Holds: schema.HoldsBlocks},
		{Type: strangeInline, Tag: "span.probe-inline-look", Inline: true},
		{Type: strangeVoid, Tag: "div.probe-void-look", Void: true},
		{Type: strangeChip, Tag: "span.probe-chip-look", Inline: true, Void: true, Markable: true},
		{Type: strangeCode, Tag: "div.probe-code-look", Holds: schema.HoldsCode},
		{Type: strangeLocked, Tag: "div.probe-locked-look"},
	},
	Marks: []schema.Mark{{Name: strangeMark, Tag: "span.probe-mark-look"}},
	Commands: []ext.Command{{Name: "probe", Hotkeys: []string{strangeKey}, Run: func(ed *editor.Editor) error {
		return ed.AddMark(strangeMark, model.Bool(true))
	}}},
	Rules:    []ext.Rule{{Pattern: ext.Literal(strangeText), Replace: "¶"}},
	IsInline: isHooked, IsVoid: isHooked, MarkableVoid: isHooked,
	IsElementReadOnly: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() == strangeLocked || next(n)
	},
	IsSelectable: func(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
		return n.Type() != strangeLocked && next(n)
	},
}

func isHooked(_ *editor.Editor, n *model.Node, next func(*model.Node) bool) bool {
	return n.Type() == strangeHooked || next(n)
}

// strangeDoc has all the stranger's content, away from the document's ends, which have rules of their own.
const strangeDoc = `<p>one|</p><p>two</p><probe-block>a<probe-inline>b</probe-inline>c<probe-chip/><text probe-mark>d</text></probe-block>` +
	`<probe-void/><probe-box><p>e</p></probe-box><probe-locked>f</probe-locked><p>three</p>`
