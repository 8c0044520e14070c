package schema

import (
	"strings"

	"github.com/shale-editor/shale/model"
)

// isStoredAs reports whether an element of another app's JSON has one of the types, which have no "-" or "_".
func isStoredAs(n *model.Node, types ...string) bool {
	typ := strings.ReplaceAll(strings.ReplaceAll(n.Type(), "-", ""), "_", "")
	for _, other := range types {
		if strings.EqualFold(typ, other) {
			return true
		}
	}
	return false
}

// readUpload takes Payload's uploads, either those of images or the others. One with no URL is left to its app.
func readUpload(n *model.Node, ofImage bool) (model.Props, bool) {
	file := n.Prop("value").Fields()
	hasURL, isImage := file.Get("url").Text() != "", strings.HasPrefix(file.Get("mimeType").Text(), "image/")
	return n.Props(), hasURL && isImage == ofImage && isStoredAs(n, "upload")
}
