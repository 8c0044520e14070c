package controls

import (
	"strconv"
	"syscall/js"

	"github.com/shale-editor/shale/builtin/suggest"
	"github.com/shale-editor/shale/ext"
)

const (
	hiddenAttribute = "data-shale-hidden"
	// gap is between what floats and its anchor, and margin between it and the viewport's edge.
	gap, margin = 6, 8
)

// box is a rectangle in the viewport.
type box struct{ left, top, right, bottom float64 }

func boxOf(element js.Value) box {
	r := element.Call("getBoundingClientRect")
	return box{r.Get("left").Float(), r.Get("top").Float(), r.Get("right").Float(), r.Get("bottom").Float()}
}

func (c *Controls) styleOf(element js.Value) js.Value {
	return c.window.Call("getComputedStyle", element)
}

// viewport leaves out what a phone's keyboard covers.
func (c *Controls) viewport() box {
	page := c.window.Get("document").Get("documentElement")
	all := box{0, 0, page.Get("clientWidth").Float(), c.window.Get("innerHeight").Float()}
	if visual := c.window.Get("visualViewport"); visual.Truthy() {
		all.top = visual.Get("offsetTop").Float()
		all.bottom = all.top + visual.Get("height").Float()
	}
	return all
}

// inSight returns the heights between which the text can be seen: inside what scrolls, and below the bars.
func (c *Controls) inSight(viewport box) (top, bottom float64) {
	top, bottom = viewport.top, viewport.bottom
	body := c.window.Get("document").Get("body")
	for element := c.editor; element.Truthy() && !element.Equal(body); element = element.Get("parentElement") {
		if c.styleOf(element).Get("overflowY").String() != "visible" {
			b := boxOf(element)
			top, bottom = max(top, b.top), min(bottom, b.bottom)
		}
	}
	textTop := max(top, boxOf(c.editor).top)
	for _, s := range c.slots[:popover] {
		if bar := boxOf(s.element); bar.bottom > bar.top && bar.top <= max(textTop, top)+1 {
			top = max(top, bar.bottom)
		}
	}
	return top, bottom
}

func (c *Controls) place() {
	if c.frame.Popover != nil {
		c.placePopover()
	}
	if c.frame.Menu != nil {
		if button := c.find(c.frame.MenuButton); button.Truthy() {
			at, viewport := boxOf(button), c.viewport()
			float(c.slots[menu].element, at, viewport, viewport, false, 1)
		}
	}
}

func (c *Controls) anchorBox() (box, bool) {
	rect, ok := c.view.Rect(c.frame.Anchor.Range) // which also brings the view up to date
	if path := c.frame.Anchor.Element; path != nil {
		if b, measured := ext.Measure(c.p.Editor(), path); measured {
			return box{b.X, b.Y, b.X + b.Width, b.Y + b.Height}, true
		}
	}
	return box{rect.X, rect.Y, rect.X + rect.Width, rect.Y + rect.Height}, ok
}

func (c *Controls) placePopover() {
	element, anchor, viewport := c.slots[popover].element, c.frame.Anchor, c.viewport()
	at, found := c.anchorBox()
	if !found {
		at = boxOf(c.editor)
		at.bottom = at.top
	}
	room, hidden, align := viewport, false, 0.0
	if anchor.Passive {
		room.top, room.bottom = c.inSight(viewport)
		hidden = at.bottom < room.top || at.top > room.bottom || c.selecting && anchor.Element == nil
	}
	above := anchor.Above
	switch {
	case anchor.Element != nil && !c.hasVoidSelected():
		align = 1 // the line before a table is least likely to reach its far corner
	case anchor.Element == nil && above:
		align = 0.5
		above = !c.window.Call("matchMedia", "(pointer: coarse)").Get("matches").Bool() // a phone's own menu is above
	}
	element.Call("toggleAttribute", hiddenAttribute, hidden)
	float(element, at, room, viewport, above, align)
}

func (c *Controls) hasVoidSelected() bool {
	void, ok := c.p.Editor().Void(nil)
	return ok && void.Path.Equal(c.frame.Anchor.Element)
}

// float puts an element on the wanted side of a box if it fits in the room there, else on the other side, and else
// over the box. Align goes from 0, for the left edges in line, to 1 for the right ones.
func float(element js.Value, at, room, viewport box, above bool, align float64) {
	now := boxOf(element)
	width, height := now.right-now.left, now.bottom-now.top
	x := max(min(at.left+(at.right-at.left-width)*align, viewport.right-width-margin), margin)
	over, under := at.top-gap-height, at.bottom+gap
	fitsOver, fitsUnder := over >= room.top, under+height <= room.bottom
	var y float64
	switch {
	case fitsOver && (above || !fitsUnder):
		y = over
	case fitsUnder:
		y = under
	case above:
		y = room.top + gap
	default:
		y = max(room.bottom-height-margin, room.top)
	}
	// It moves by the difference, since an ancestor with a transform has coordinates of its own.
	shift(element, "left", x-now.left)
	shift(element, "top", y-now.top)
}

func shift(element js.Value, side string, by float64) {
	if by > -1 && by < 1 {
		return
	}
	style, from := element.Get("style"), 0
	if set := style.Get(side).String(); len(set) > len("px") {
		from, _ = strconv.Atoi(set[:len(set)-len("px")])
	}
	style.Set(side, strconv.Itoa(from+int(by))+"px")
}

// revealOption scrolls a long list to the item that the keys have moved to.
func (c *Controls) revealOption() {
	if c.frame.ActiveOption == "" {
		c.revealed = ""
		return
	}
	list, _ := suggest.Current(c.p.Editor())
	if wanted := c.frame.ActiveOption + " " + list.Query; wanted != c.revealed {
		c.revealed = wanted
		if option := c.find(c.frame.ActiveOption); option.Truthy() {
			option.Call("scrollIntoView", map[string]any{"block": "nearest"})
		}
	}
}
