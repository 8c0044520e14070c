//go:build !js

package browsertest

import (
	"encoding/json"
	"time"

	"github.com/chromedp/chromedp"
)

// Point is a place in the viewport.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// Center waits for an element, scrolls it into view and returns its middle.
func (p *Page) Center(selector string) Point {
	p.t.Helper()
	p.Wait(`document.querySelector(%s)`, selector)
	return Eval[Point](p, `(element => {
		element.scrollIntoView({block: "nearest", behavior: "instant"});
		const box = element.getBoundingClientRect();
		return {x: box.x + box.width / 2, y: box.y + box.height / 2};
	})(document.querySelector(%s))`, selector)
}

// Click clicks the middle of an element.
func (p *Page) Click(selector string) {
	p.t.Helper()
	p.ClickAt(p.Center(selector), 1)
}

// ClickAt clicks a place: twice for a double click, three times for a triple one.
func (p *Page) ClickAt(at Point, times int) {
	p.t.Helper()
	p.mouse("mouseMoved", at, 0, 0)
	for count := 1; count <= times; count++ {
		p.mouse("mousePressed", at, 1, count)
		p.mouse("mouseReleased", at, 0, count)
	}
}

func (p *Page) mouse(event string, at Point, buttons, count int) {
	p.t.Helper()
	button := "left"
	if buttons == 0 && count == 0 {
		button = "none"
	}
	p.Call("Input.dispatchMouseEvent", object{"type": event, "x": at.X, "y": at.Y, "button": button, "buttons": buttons, "clickCount": count}, nil)
}

func (p *Page) moveHeld(from, to Point) {
	p.t.Helper()
	const steps = 5
	for step := 1.0; step <= steps; step++ {
		p.mouse("mouseMoved", Point{from.X + (to.X-from.X)*step/steps, from.Y + (to.Y-from.Y)*step/steps}, 1, 0)
	}
}

// Sweep moves the mouse with its button held, as for selecting text or pulling a handle.
func (p *Page) Sweep(from, to Point) {
	p.t.Helper()
	p.mouse("mouseMoved", from, 0, 0)
	p.mouse("mousePressed", from, 1, 1)
	p.moveHeld(from, to)
	p.mouse("mouseReleased", to, 0, 1)
}

// Drag picks up what is at one place, such as the selection or an image, and drops it at another.
func (p *Page) Drag(from, to Point) {
	p.t.Helper()
	started, cancel := chromedp.FromContext(p.ctx).Target.Subscribe("Input.dragIntercepted")
	defer cancel()
	p.Call("Input.setInterceptDrags", object{"enabled": true}, nil)
	p.mouse("mouseMoved", from, 0, 0)
	p.mouse("mousePressed", from, 1, 1)
	time.Sleep(200 * time.Millisecond) // on a Mac, text is picked up only after the button is held this long
	p.moveHeld(from, to)
	var event struct{ Data object }
	select {
	case raw := <-started:
		if err := json.Unmarshal(raw, &event); err != nil {
			p.t.Fatalf("%v", err)
		}
	case <-time.After(patience / 3):
		p.t.Fatalf("no drag began at %v", from)
	}
	p.drop(to, event.Data)
	p.mouse("mouseReleased", to, 0, 1)
	p.Call("Input.setInterceptDrags", object{"enabled": false}, nil)
}

// Drop drops content from outside the page, by format.
func (p *Page) Drop(at Point, formats map[string]string) {
	p.t.Helper()
	items := []object{}
	for format, content := range formats {
		items = append(items, object{"mimeType": format, "data": content})
	}
	p.drop(at, object{"items": items, "dragOperationsMask": 1})
}

// DropFiles drops files from disk, given by absolute paths.
func (p *Page) DropFiles(at Point, paths ...string) {
	p.t.Helper()
	p.drop(at, object{"items": []object{}, "files": paths, "dragOperationsMask": 1})
}

func (p *Page) drop(at Point, data object) {
	p.t.Helper()
	for _, event := range []string{"dragEnter", "dragOver", "drop"} {
		p.Call("Input.dispatchDragEvent", object{"type": event, "x": at.X, "y": at.Y, "data": data}, nil)
	}
}

// ChooseFiles gives a file input the files at absolute paths, as its dialog would.
func (p *Page) ChooseFiles(selector string, paths ...string) {
	p.t.Helper()
	act(p, selector, chromedp.SetUploadFiles(chromedp.CSS(selector), paths))
}
