package schema

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/model"
)

// The types of the [Lists].
const (
	BulletedListType = "bulleted-list"
	NumberedListType = "numbered-list"
	ListItemType     = "list-item"
)

// Lists declares bulleted and numbered lists, and their item. A numbered list may have a "start".
// An item holds text, or blocks: its paragraph and then any nested list.
func Lists() []Element {
	items, standAlone := []string{ListItemType}, []string{CheckItemType}
	start := Prop{Name: "start", Type: Int, Default: model.Int(1), Attr: "start"}
	return []Element{
		{
			Type: BulletedListType, Children: items, Excludes: standAlone, Tag: "ul",
			Aliases:    []string{"bullet-list", "unordered-list", "ul", "ul-list"},
			FromStored: func(n *model.Node) (model.Props, bool) { return readList(n, false) },
		},
		{
			Type: NumberedListType, Children: items, Excludes: standAlone, Tag: "ol", Props: []Prop{start},
			Aliases:    []string{"ordered-list", "ol", "ol-list"},
			FromStored: func(n *model.Node) (model.Props, bool) { return readList(n, true) },
		},
		{
			Type: ListItemType, Holds: HoldsEither, Compact: true, Parents: []string{BulletedListType, NumberedListType}, Tag: "li",
			Aliases: []string{"li"},
		},
	}
}

// readList takes the one type of list that Strapi and others have, if it is of the wanted kind.
func readList(n *model.Node, numbered bool) (model.Props, bool) {
	if !isStoredAs(n, "list") {
		return model.Props{}, false
	}
	format := strings.TrimSpace(cmp.Or(n.Prop("format").Text(), n.Prop("listType").Text()))
	isNumbered := n.Prop("ordered").Truthy() || spellsOneOf(format, "ordered", "numbered", "number", "decimal", "ol", "orderedlist", "numberedlist")
	return n.Props().Without("format", "listType", "ordered", "indentLevel"), isNumbered == numbered
}
