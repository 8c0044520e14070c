package html

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/net/html"
)

// presentWordMarker reads the bullet or the number that Word writes as a part of a paragraph's text.
// A paragraph becomes an item, and a heading keeps its number.
func (r *reader) presentWordMarker(t *tag) {
	list, place, hasLevel := strings.Cut(t.Style("mso-list"), "level")
	marker, hasMarker := r.takeWordMarker(t)
	numbered := strings.ContainsFunc(marker, unicode.IsDigit) || len(marker) > 1 && strings.TrimRight(marker, ".)]、．") != marker
	switch {
	case !hasMarker && !hasLevel:
	case t.Name() != "p":
		if numbered {
			t.node.InsertBefore(&html.Node{Type: html.TextNode, Data: marker + " "}, t.node.FirstChild)
		}
	default:
		digits, _, _ := strings.Cut(place, " ")
		level, _ := strconv.Atoi(digits)
		if !hasLevel { // a filtered page has only the indent, which is half an inch unless it is said
			level = int(min(cmp.Or(pixels(t.Style("margin-left")), 48)/24, mostColumns))
		}
		number, counter := 0, list+strconv.Itoa(level)
		if numbered {
			number = numberOf(marker, r.counters[counter]+1)
			r.counters[counter] = number
		}
		t.name, t.flat = "li", &flatPlace{r.NewList(numbered, cmp.Or(number, 1)), level - 1, number}
	}
}

// takeWordMarker returns a paragraph's bullet or number, and keeps it out of the text. Word marks it with a style or
// with comments, or else only sets it off with spaces in a tiny font.
func (r *reader) takeWordMarker(t *tag) (marker string, ok bool) {
	var taken []*html.Node
	var opener *html.Node
	looked := 0
	for n := range t.node.Descendants() {
		inner := r.tag(n, nil)
		switch looked++; {
		case looked > mostLeading || len(marker) > mostMarker || n.Type == html.ElementNode && inner.isBlock():
			return "", false
		case n.Type == html.CommentNode:
			if ok = opener != nil && n.Parent == opener.Parent && strings.Contains(n.Data, "endif"); strings.Contains(n.Data, "supportLists") {
				opener, taken, marker = n, nil, ""
			}
		case n.Type == html.TextNode:
			taken, marker = append(taken, n), marker+strings.TrimSpace(n.Data)
		case opener != nil:
			taken = append(taken, n)
		case inner.Style("mso-list") == "ignore":
			taken, marker, ok = []*html.Node{n}, strings.Join(strings.Fields(inner.Text()), " "), true
		case marker != "" && hasAnyPrefix(inner.Style("font"), "7.0pt", "7pt") && isBlank(inner.Text()):
			taken, ok = append(taken, n), true
		}
		if ok {
			break
		}
	}
	for i := 0; ok && i < len(taken); i++ {
		r.used[taken[i]] = true
	}
	return marker, ok
}

// mostMarker allows for one such as "Schedule 12.3.4".
const mostMarker = 40

// numberOf returns what an item's marker counts, or 0. The number that is due tells the letter "i" from the numeral.
func numberOf(marker string, due int) int {
	parts := strings.FieldsFunc(strings.ToLower(marker), func(c rune) bool { return !unicode.IsDigit(c) && !unicode.IsLetter(c) })
	if len(parts) == 0 {
		return 0
	}
	last := parts[len(parts)-1]
	if number, err := strconv.ParseUint(last, 10, 30); err == nil {
		return int(number)
	}
	letter := 0 // after "z" comes "aa"
	if last[0] >= 'a' && last[0] <= 'z' && strings.Count(last, last[:1]) == len(last) {
		letter = 26*(len(last)-1) + int(last[0]-'a') + 1
	}
	if roman := romanValue(last); roman > 0 && letter != due && (roman == due || len(last) > 1 || last == "i") {
		return roman
	}
	return letter
}

func romanValue(numeral string) (total int) {
	before := 0
	for _, c := range numeral {
		value := [...]int{0, 1, 5, 10, 50, 100, 500, 1000}[strings.IndexRune("ivxlcdm", c)+1]
		if value == 0 {
			return 0
		}
		if total += value; before < value {
			total -= 2 * before
		}
		before = value
	}
	return total
}

// openDrawings puts the text of Word's text boxes, which is inside comments, before the paragraphs that they hang from.
func (r *reader) openDrawings(drawings []*html.Node) error {
	for _, drawing := range drawings {
		place, hasText := drawing, false
		for up := drawing.Parent; up != nil && !isCell(up.Data); up = up.Parent {
			if up.Data == "p" || isHeading(up.Data) {
				place = up
			}
		}
		for _, box := range strings.Split(drawing.Data, "<v:textbox")[1:] {
			_, box, _ = strings.Cut(box, ">")
			box, _, isClosed := strings.Cut(box, "</v:textbox>")
			if !isClosed { // it is empty, and the text follows the comment
				continue
			}
			root, err := parse(r.Job, box, 0)
			if err != nil {
				return err
			}
			root.Type, root.Data, hasText = html.ElementNode, "div", true
			place.Parent.InsertBefore(root, place)
		}
		if next := drawing.NextSibling; hasText {
			r.Warn("a text box became ordinary text")
		} else if next == nil || !strings.HasPrefix(next.Data, "[if !") { // no picture stands in for it
			r.Warn("a drawing was left out")
		}
	}
	return nil
}

// isGeneratedAlt knows the descriptions that a program made up: Office's, which end with a note after an empty line, and files' names.
func isGeneratedAlt(alt string) bool {
	alt = strings.ToLower(strings.TrimSpace(alt))
	has := func(sign string) bool { return strings.Contains(alt, sign) }
	return hasAnyPrefix(alt, "text box:", "cid:", "http:", "https:", "file:") ||
		slices.ContainsFunc([]string{"\n\n", "automatically generated", "ai-generated content", ".png", ".jpg", ".jpeg", ".gif", ".bmp", ".emf", ".webp", ".svg"}, has)
}
