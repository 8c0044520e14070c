// Package converttest helps to test importers and exporters.
package converttest

import (
	"strconv"
	"strings"

	"github.com/shale-editor/shale/model"
)

// Sketch writes nodes briefly, without their empty texts: paragraph("a" bold:"b" link{url="/"}("c")).
func Sketch(n *model.Node) string {
	var children, props []string
	for _, child := range n.Children() {
		if child.IsElement() || child.Text() != "" || child.Props().Len() > 0 {
			children = append(children, Sketch(child))
		}
	}
	for key, value := range n.Props().All() {
		switch {
		case n.IsElement() && key == "type":
		case value.Equal(model.Bool(true)):
			props = append(props, key)
		default:
			props = append(props, key+"="+value.String())
		}
	}
	content, marks := strings.Join(children, " "), strings.Join(props, ",")
	switch {
	case n.IsDocument():
		return content
	case n.IsText() && marks == "":
		return strconv.Quote(n.Text())
	case n.IsText():
		return marks + ":" + strconv.Quote(n.Text())
	case marks != "":
		marks = "{" + marks + "}"
	}
	return n.Type() + marks + "(" + content + ")"
}
