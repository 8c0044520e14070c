package schema

import "slices"

// NeedsParent reports whether the element stands only in certain others, as a list's item or a table's cell does.
// It is false for nil, which is an undeclared type.
func (el *Element) NeedsParent() bool {
	return el != nil && len(el.Parents) > 0 && !slices.Contains(el.Parents, TopLevel)
}
