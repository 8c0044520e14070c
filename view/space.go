package view

import "strings"

// KeepSpace returns the content of a line, inside a style that keeps white space if a browser would
// otherwise drop some of the line's text.
func KeepSpace(text string, content *Node) *Node {
	onlySpace := text != "" && strings.Trim(text, " \u00a0") == ""
	atAnEdge := strings.HasPrefix(text, " ") || strings.HasSuffix(text, " ") || strings.Contains(text, " \n") || strings.Contains(text, "\n ")
	if onlySpace || atAnEdge || strings.ContainsAny(text, "\t\r\f") || strings.Contains(text, "  ") {
		return El("span", Style("white-space", "pre-wrap"), content)
	}
	return content
}
