package mirror

import (
	"strings"
	"syscall/js"
)

const byteOrderMark = "\uFEFF"

var dropsMark = js.ValueOf(byteOrderMark).String() == ""

// Whole returns what to give syscall/js so that JavaScript gets all of s. Go's runtime drops a leading
// U+FEFF, which is the very character that holds the caret where there is no text.
func Whole(s string) string {
	if dropsMark && strings.HasPrefix(s, byteOrderMark) {
		return byteOrderMark + s
	}
	return s
}
