package schema

import (
	"iter"

	"github.com/shale-editor/shale/internal/sealed"
)

// Tag is an HTML element that is being imported. Only Shale implements it; it may gain methods.
//
// The importer gives the markup of word processors and other editors as plain HTML would have it: Word's list
// paragraph is an "li", and any list item with a check box has a "data-checked" of "true" or "false", and a
// "data-indent" if it is nested. The style "text-align" is the one in force, even if it is inherited.
type Tag interface {
	sealed.Interface
	// Name returns the tag's name in lower case.
	Name() string
	// Attr returns an attribute.
	Attr(name string) (value string, ok bool)
	// HasClass reports whether the tag has a class.
	HasClass(name string) bool
	// Style returns a CSS property that is set on the tag, in lower case, or "".
	Style(property string) string
	// Text returns all the text inside the tag.
	Text() string
	// Parent returns the tag around this one, or nil.
	Parent() Tag
	// Leading yields the first few tags inside this one, at any depth, that come before its text.
	Leading() iter.Seq[Tag]
}

func attr(tag Tag, name string) string {
	value, _ := tag.Attr(name)
	return value
}

func hasAttr(tag Tag, name string) bool {
	_, ok := tag.Attr(name)
	return ok
}

// leading returns the first tag of a name that is tag itself or opens it, or nil.
func leading(tag Tag, name string) Tag {
	if tag.Name() == name {
		return tag
	}
	for inner := range tag.Leading() {
		if inner.Name() == name {
			return inner
		}
	}
	return nil
}
