package app

import "github.com/shale-editor/shale/view"

const letterH = "M3 5v10M10 5v10M3 10h7"

// strokes are SVG paths on a grid of 20 by 20.
var strokes = map[string]string{
	"undo":            "M7 4.5 3.5 8 7 11.5M3.5 8h9a4 4 0 0 1 0 8H9",
	"redo":            "M13 4.5 16.5 8 13 11.5M16.5 8h-9a4 4 0 0 0 0 8H11",
	"heading-one":     letterH + "M14 10l2-1.5V15",
	"heading-two":     letterH + "M13.5 10a1.9 1.9 0 0 1 3.5 1.2L13.5 15h4",
	"heading-three":   letterH + "M13.5 8.5h3.5l-2 2.5a2 2 0 1 1-1.6 3.3",
	"block-quote":     "M8.5 10h-5V5.5h5v5q0 3.5-3.5 4.5M16.5 10h-5V5.5h5v5q0 3.5-3.5 4.5",
	"code-block":      "M4.5 3.5h11a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2h-11a2 2 0 0 1-2-2v-9a2 2 0 0 1 2-2M6 7.5 8.5 10 6 12.5M10.5 12.5H14",
	"bold":            "M6 9.5h4.5a2.75 2.75 0 0 0 0-5.5H6v12h5.25a3.25 3.25 0 0 0 0-6.5H9",
	"italic":          "M8.5 4H15M5 16h6.5M12 4 8 16",
	"underline":       "M6 3.5v6a4 4 0 0 0 8 0v-6M4.5 17h11",
	"strikethrough":   "M3 10h14M14 6C13 3 6.3 3.3 6.3 6.6q0 .6.3 1M5.8 13.5c1 3.7 8.2 3.3 8.2-.3q0-.4-.1-.7",
	"code":            "M7 6l-4 4 4 4M13 6l4 4-4 4",
	"bulleted-list":   "M8 5h9M8 10h9M8 15h9M3.5 5h.7M3.5 10h.7M3.5 15h.7",
	"numbered-list":   "M9 5h8M9 10h8M9 15h8M3.2 4.5l1.3-1v4.5M3 12.7a1.4 1.4 0 0 1 2.5 1L3 16.3h3",
	"check-list-item": "M10.5 6H17M10.5 14H17M3 6l1.6 1.6L7.5 4M3.3 12h4v4h-4z",
	"outdent":         "M3 4h14M10 8h7M10 12h7M3 16h14M6 7.5 3.5 10 6 12.5",
	"indent":          "M3 4h14M10 8h7M10 12h7M3 16h14M3.5 7.5 6 10l-2.5 2.5",
	"left":            "M3 4h14M3 8h8M3 12h14M3 16h8",
	"center":          "M3 4h14M6 8h8M3 12h14M6 16h8",
	"right":           "M3 4h14M9 8h8M3 12h14M9 16h8",
	"justify":         "M3 4h14M3 8h14M3 12h14M3 16h14",
	"link":            "M8 6H6a4 4 0 0 0 0 8h2M12 6h2a4 4 0 0 1 0 8h-2M7 10h6",
	"badge":           "M3 3.5h6.5l7.5 7.5-6.5 6.5L3 10zM6.5 7h.3",
	"embed":           "M3 4h14v12H3zM3 14l4.5-4.5L13 16M11 13l2.5-2.5L17 14M13 7.3h.3",
	"upload":          "M10 13V3.5M6.5 7 10 3.5 13.5 7M3.5 12.5v4h13v-4",
	"search":          "M9 3.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M13 13l4 4",
	"up":              "M6 12l4-4 4 4",
	"down":            "M6 8l4 4 4-4",
}

func icon(name string) *view.Node {
	return view.El("svg", view.Attr("viewBox", "0 0 20 20"), aria("hidden", true), view.El("path", view.Attr("d", strokes[name])))
}
