//go:build !js

package browsers

import (
	"strings"

	"github.com/shale-editor/shale/view"
)

// table writes one as markup. Cells are parted by ";".
func table(rows ...string) string {
	cells := strings.NewReplacer(";", "</table-cell><table-cell>", "\n", "</table-cell></table-row><table-row><table-cell>")
	return "<table><table-row><table-cell>" + cells.Replace(strings.Join(rows, "\n")) + "</table-cell></table-row></table>"
}

const selectedCells = ".shale-selected-cell"

var (
	sixCells = table("|aa;bb;cc", "dd;ee;ff")
	// fourCells selects the two columns on the right.
	fourCells = steps{sweep{"b|b", "f|f"}, shows{selectedCells, "bb cc ee ff"}}
	// long takes a line of a cell by itself.
	long = strings.Repeat("w", 20)
)

var inTables = []scenario{
	{"Tab", table("a|;b", "c;d"), steps{keys("Tab Tab x Tab Tab y")}, table("a;b", "x;d", "y|;")},
	{"Shift+Tab", table("a;b", "c|;d"), steps{keys("Shift+Tab")}, table("a;[b]", "c;d")},
	{"Down and Up across cells", `<p>|x</p>` + table("a;b", "c;d") + `<p>y</p>`,
		steps{keys("Down Down Down"), sees(`<p>x</p>` + table("a;b", "c;d") + `<p>y|</p>`), keys("Home Up 1 Home Up Up")}, `<p>x|</p>` + table("a;b", "1c;d") + `<p>y</p>`},
	{"into a table by the column", `<p>` + long + long + `|</p>` + table("a;b", "c;d") + `<p>` + long + long + `</p>`,
		steps{keys("Down 1 Ctrl+End Up 2")}, `<p>` + long + long + `</p>` + table("a;b1", "c;d2|") + `<p>` + long + long + `</p>`},
	{"into a table that is off screen", `<p>` + strings.Repeat(`\n`, 40) + long + long + `|</p>` + table("a;b"),
		steps{keys("Down x")}, `<p>` + strings.Repeat(`\n`, 40) + long + long + `</p>` + table("a;bx|")},
	{"Up into the last line of a tall cell", table("a;b\\nc") + `<p>` + long + long + `|</p>`, steps{keys("Up x")}, table("a;b\\ncx|") + `<p>` + long + long + `</p>`},
	{"along the starts of wrapped lines", table("|"+long+" "+long+";b", "c;d"),
		steps{keys("Down"), sees(table(long+" |"+long+";b", "c;d")), keys("Up"), sees(table("|"+long+" "+long+";b", "c;d")), keys("Down Down")},
		table(long+" "+long+";b", "|c;d")},
	{"along the ends of wrapped lines", table("|"+long+" "+long+";b", "c;d"), steps{keys("End Down")}, table(long+" "+long+"|;b", "c;d")},
	{"Down and Up keep the column", `<p>xxxxx</p>` + table("aa|aa", "bbbb"), steps{keys("Down"), sees(`<p>xxxxx</p>` + table("aaaa", "bb|bb")), keys("Up Up")},
		`<p>xxx|xx</p>` + table("aaaa", "bbbb")},
	{"Down within a wrapped cell", table("|"+long+" "+long+";b", "c;d"),
		steps{keys("Right Down"), sees(table(long+" w|"+long[1:]+";b", "c;d")), keys("Down")}, table(long+" "+long+";b", "c|;d")},
	{"Up within a wrapped cell", table("a;b", long+" w|"+long[1:]+";d"),
		steps{keys("Up"), sees(table("a;b", "w|"+long[1:]+" "+long+";d")), keys("Up")}, table("a|;b", long+" "+long+";d")},
	{"a click in an empty cell", table("a|;", "c;d"), steps{click("tbody td:nth-child(2)"), text("x")}, table("a;x|", "c;d")},
	{"a sweep within a cell", table("|one two;b"), steps{sweep{"o|ne", "tw|o"}}, table("o[ne tw]o;b")},
	{"a triple click in a cell", table("|one two;b"), steps{tripleClick("t|wo"), text("x")}, table("x|;b")},
	{"typing over cells", sixCells, steps{fourCells, text("x"), shows{selectedCells, ""}}, table("aa;x|;", "dd;;")},
	{"bold over cells", sixCells, steps{fourCells, keys("Mod+b"), shows{selectedCells, "bb cc ee ff"}, click("d|d")},
		table("aa;<b>bb</b>;<b>cc</b>", "d|d;<b>ee</b>;<b>ff</b>")},
	{"Backspace over cells", sixCells, steps{fourCells, keys("Backspace"), click("d|d")}, table("aa;;", "d|d;;")},
	{"a sweep up and to the right", sixCells, steps{sweep{"d|d", "b|b"}, shows{selectedCells, "aa bb dd ee"},
		keys("Shift+Right"), shows{selectedCells, "aa bb cc dd ee ff"}, keys("Shift+Down"), shows{selectedCells, "dd ee ff"}, click("c|c")},
		table("aa;bb;c|c", "dd;ee;ff")},
	{"copying and pasting cells", sixCells, steps{sweep{"c|c", "f|f"}, shows{selectedCells, "cc ff"}, keys("Mod+c"),
		pastesElsewhere{view.PlainText, "cc\nff"}, click("a|a"), keys("Mod+v"), click("e|e")}, table("cc;bb;cc", "ff;e|e;ff")},
	{"a sweep out of a table", table("|aa;bb") + `<p>cc</p>`, steps{sweep{"b|b", "c|c"}}, table("aa;b[b") + `<p>c]c</p>`},
	{"a dead key over cells", sixCells, steps{fourCells, acuteE}, table("aa;é|;", "dd;;")},
	{"pulling a column's edge", table("a|;b"), steps{pull{".shale-column-handle", -100}, text("x")},
		`<table><table-row><table-cell width=200>ax|</table-cell><table-cell>b</table-cell></table-row></table>`},
}
