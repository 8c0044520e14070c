package schema

import "github.com/shale-editor/shale/model"

// BadgeType is the type of a [Badge].
const BadgeType = "badge"

// Badge declares an inline label with text that can be edited.
func Badge() Element {
	return Element{Type: BadgeType, Inline: true, StopsAtEdge: true, Tag: "span.badge", Substitute: (*model.Node).ChildSlice}
}
