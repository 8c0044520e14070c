package schema

import (
	"strings"

	"github.com/shale-editor/shale/model"
)

// isStoredAs reports whether an element of another app's JSON has one of the types, which have no "-" or "_".
func isStoredAs(n *model.Node, types ...string) bool { return spellsOneOf(n.Type(), types...) }

func spellsOneOf(name string, words ...string) bool {
	for _, word := range words {
		if spells(name, word) {
			return true
		}
	}
	return false
}

// spells compares a type with a word in lower case. Every element is asked about many, so it copies nothing.
func spells(typ, word string) bool {
	for _, c := range []byte(typ) {
		switch {
		case c == '-' || c == '_':
		case word == "" || c != word[0] && c != word[0]-'a'+'A':
			return false
		default:
			word = word[1:]
		}
	}
	return word == ""
}

// readUpload takes Payload's uploads, either those of images or the others. One with no URL is left to its app.
func readUpload(n *model.Node, ofImage bool) (model.Props, bool) {
	if !isStoredAs(n, "upload") {
		return model.Props{}, false
	}
	file := n.Prop("value").Fields()
	hasURL, isImage := file.Get("url").Text() != "", strings.HasPrefix(file.Get("mimeType").Text(), "image/")
	return n.Props(), hasURL && isImage == ofImage
}
