package ui

import "github.com/shale-editor/shale/view"

const (
	letterH = "M3 5v10M10 5v10M3 10h7"
	letterX = "M3 6l8 9M11 6l-8 9"
	chain   = "M8 6H6a4 4 0 0 0 0 8h2M12 6h2a4 4 0 0 1 0 8h-2"
	box     = "M3 4h14v12H3z"
	row     = "M3 3.5h14v5H3zM10 3.5v5"
	column  = "M3.5 3h5v14h-5zM3.5 10h5"
)

// icons are SVG paths on a grid of 20 by 20. Their order is that of the buttons within a group.
var icons = [...]struct{ name, path string }{
	{"undo", "M7 4.5 3.5 8 7 11.5M3.5 8h9a4 4 0 0 1 0 8H9"},
	{"redo", "M13 4.5 16.5 8 13 11.5M16.5 8h-9a4 4 0 0 0 0 8H11"},
	{"paragraph", "M16 4H8.5a3.5 3.5 0 0 0 0 7H10M10 4v12M14 4v12"},
	{"heading-one", letterH + "M14 10l2-1.5V15"},
	{"heading-two", letterH + "M13.5 10a1.9 1.9 0 0 1 3.5 1.2L13.5 15h4"},
	{"heading-three", letterH + "M13.5 8.5h3.5l-2 2.5a2 2 0 1 1-1.6 3.3"},
	{"heading-four", letterH + "M16.5 15V8.5L13 13h4.8"},
	{"heading-five", letterH + "M17 8.5h-3V11h1a2 2 0 1 1-1.6 3.3"},
	{"heading-six", letterH + "M16.5 8.5q-3 .5-3 4.5a2 2 0 1 0 0-.1"},
	{"block-quote", "M8.5 10h-5V5.5h5v5q0 3.5-3.5 4.5M16.5 10h-5V5.5h5v5q0 3.5-3.5 4.5"},
	{"code-block", box + "M6 7.5 8.5 10 6 12.5M10.5 12.5H14"},
	{"bold", "M6 9.5h4.5a2.75 2.75 0 0 0 0-5.5H6v12h5.25a3.25 3.25 0 0 0 0-6.5H9"},
	{"italic", "M8.5 4H15M5 16h6.5M12 4 8 16"},
	{"underline", "M6 3.5v6a4 4 0 0 0 8 0v-6M4.5 17h11"},
	{"strikethrough", "M3 10h14M14 6C13 3 6.3 3.3 6.3 6.6q0 .6.3 1M5.8 13.5c1 3.7 8.2 3.3 8.2-.3q0-.4-.1-.7"},
	{"code", "M7 6l-4 4 4 4M13 6l4 4-4 4"},
	{"superscript", letterX + "M14.5 4.5 16 3.5V8.5"},
	{"subscript", letterX + "M14.5 13 16 12v5"},
	{"clear-formatting", "M5 4h11M10.5 4 8 16M12.5 12.5l4 4M16.5 12.5l-4 4"},
	{"bulleted-list", "M8 5h9M8 10h9M8 15h9M3.5 5h.7M3.5 10h.7M3.5 15h.7"},
	{"numbered-list", "M9 5h8M9 10h8M9 15h8M3.2 4.5l1.3-1v4.5M3 12.7a1.4 1.4 0 0 1 2.5 1L3 16.3h3"},
	{"check-list-item", "M10.5 6H17M10.5 14H17M3 6l1.6 1.6L7.5 4M3.3 12h4v4h-4z"},
	{"check", "M4 10.5l4 4 8-9"},
	{"outdent", "M3 4h14M10 8h7M10 12h7M3 16h14M6 7.5 3.5 10 6 12.5"},
	{"indent", "M3 4h14M10 8h7M10 12h7M3 16h14M3.5 7.5 6 10l-2.5 2.5"},
	{"align-left", "M3 4h14M3 8h8M3 12h14M3 16h8"},
	{"align-center", "M3 4h14M6 8h8M3 12h14M6 16h8"},
	{"align-right", "M3 4h14M9 8h8M3 12h14M9 16h8"},
	{"align-justify", "M3 4h14M3 8h14M3 12h14M3 16h14"},
	{"link", chain + "M7 10h6"},
	{"unlink", chain + "M4 3l12 14"},
	{"link-title", "M3 4h14v9h-6l-3 3v-3H3zM7 8.5h6"},
	{"badge", "M3 3.5h6.5l7.5 7.5-6.5 6.5L3 10zM6.5 7h.3"},
	{"embed", box + "M3 14l4.5-4.5L13 16M11 13l2.5-2.5L17 14M13 7.3h.3"},
	{"inline-image", "M6 6h8v8H6zM6 13l3-3 4 4M2 14h1.5M16.5 14H18"},
	{"upload", "M10 13V3.5M6.5 7 10 3.5 13.5 7M3.5 12.5v4h13v-4"},
	{"table", box + "M3 8h14M3 12h14M8 4v12"},
	{"horizontal-rule", "M3 10h14"},
	{"mention", "M13 10a3 3 0 1 0 0 .1V11a2 2 0 0 0 4 0v-1a7 7 0 1 0-4 6.3"},
	{"table-row-after", row + "M7 14h6M10 11v6"},
	{"table-column-after", column + "M11 10h6M14 7v6"},
	{"table-delete-row", row + "M7.5 12l5 5M12.5 12l-5 5"},
	{"table-delete-column", column + "M12 7.5l5 5M17 7.5l-5 5"},
	{"table-merge", box + "M6 8l2 2-2 2M14 8l-2 2 2 2"},
	{"table-split", box + "M10 4v12"},
	{"table-delete", "M4 6h12M8 6V3.5h4V6M5.5 6l.7 10.5h7.6l.7-10.5"},
	{"narrow-image", "M5 10h10"},
	{"widen-image", "M5 10h10M10 5v10"},
	{"more", "M4.5 9.5v1h.5v-1zM9.7 9.5v1h.5v-1zM15 9.5v1h.5v-1z"},
	{"search", "M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M13 13l4 4"},
}

// rankOf puts what has no icon of ours last.
func rankOf(icon string) int {
	for i := range icons {
		if icons[i].name == icon {
			return i
		}
	}
	return len(icons)
}

// pathOf is empty for an unknown icon.
func (c *Controls) pathOf(icon string) string {
	if path, ok := c.opts.Icons[icon]; ok {
		return path
	}
	if rank := rankOf(icon); rank < len(icons) {
		return icons[rank].path
	}
	return ""
}

// icon is blank for an unknown name, which keeps the labels of a menu in line.
func (c *Controls) icon(name string) *view.Node {
	return view.El("svg", view.Attr("viewBox", "0 0 20 20"), aria("hidden", true), view.El("path", view.Attr("d", c.pathOf(name))))
}
