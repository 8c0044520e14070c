package notation

import "strings"

// Diff shows two lines one above the other, with a pointer at their first difference.
// Of long lines it shows the part around it.
func Diff(aLabel, a, bLabel, b string) string {
	const before, after = 70, 90
	x, y := []rune(a), []rune(b)
	at := 0
	for at < len(x) && at < len(y) && x[at] == y[at] {
		at++
	}
	from, width := max(at-before, 0), max(len(aLabel), len(bLabel))+2
	line := func(label string, text []rune) string {
		shown := string(text[from:min(at+after, len(text))])
		if from > 0 {
			shown = "…" + string(text[from+1:min(at+after, len(text))])
		}
		if at+after < len(text) {
			shown += "…"
		}
		return label + ":" + strings.Repeat(" ", width-len(label)-1) + shown + "\n"
	}
	return line(aLabel, x) + line(bLabel, y) + strings.Repeat(" ", width+at-from) + "^"
}
