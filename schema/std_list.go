package schema

import "github.com/shale-editor/shale/model"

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
		{Type: BulletedListType, Children: items, Excludes: standAlone, Tag: "ul"},
		{Type: NumberedListType, Children: items, Excludes: standAlone, Tag: "ol", Props: []Prop{start}},
		{Type: ListItemType, Holds: HoldsEither, Compact: true, Parents: []string{BulletedListType, NumberedListType}, Tag: "li"},
	}
}
