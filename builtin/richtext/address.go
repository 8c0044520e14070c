package richtext

import (
	"fmt"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// linkTo is [SetLink] for what a person has typed, which a browser would nearly always take for a relative URL.
func linkTo(ed *editor.Editor, typed string) error {
	typed = strings.TrimSpace(typed)
	if current, ok := ActiveLink(ed); ok && typed == current {
		return SetLink(ed, typed)
	}
	url, ok := view.MeantURL(typed)
	if !ok {
		return fmt.Errorf("%w, such as example.com or /page, not %.40q", ErrURL, typed)
	}
	return SetLink(ed, url)
}
