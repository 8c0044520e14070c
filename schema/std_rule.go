package schema

// HorizontalRuleType is the type of a [HorizontalRule].
const HorizontalRuleType = "horizontal-rule"

// HorizontalRule declares a line between blocks, which is void.
func HorizontalRule() Element {
	return Element{Type: HorizontalRuleType, Void: true, Tag: "hr", Aliases: []string{"hr", "thematic-break", "divider"}}
}
