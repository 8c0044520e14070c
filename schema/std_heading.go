package schema

import "strconv"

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
		headings = append(headings, Element{Type: typ, Tag: "h" + strconv.Itoa(i+1)})
	}
	return headings
}
