package schema

import (
	"strconv"

	"github.com/shale-editor/shale/model"
)

// The types of the [Headings].
const (
	HeadingOneType   = "heading-one"
	HeadingTwoType   = "heading-two"
	HeadingThreeType = "heading-three"
	HeadingFourType  = "heading-four"
	HeadingFiveType  = "heading-five"
	HeadingSixType   = "heading-six"
)

// Headings declares the six levels of heading, from the first.
func Headings() (headings []Element) {
	for i, typ := range []string{HeadingOneType, HeadingTwoType, HeadingThreeType, HeadingFourType, HeadingFiveType, HeadingSixType} {
		level := strconv.Itoa(i + 1)
		headings = append(headings, Element{
			Type: typ, Tag: "h" + level, Aliases: []string{"h" + level, "heading" + level},
			FromStored: func(n *model.Node) (model.Props, bool) {
				if !isStoredAs(n, "heading") {
					return model.Props{}, false
				}
				return n.Props().Without("level"), storedLevel(n) == i+1
			},
		})
	}
	return headings
}

// storedLevel reads the "level" that other apps give their one type of heading, as a number or a digit.
func storedLevel(n *model.Node) int {
	level := n.Prop("level").Int()
	if digit := n.Prop("level").Text(); len(digit) == 1 {
		level = int64(digit[0]) - '0'
	}
	return int(min(max(level, 1), 6))
}
