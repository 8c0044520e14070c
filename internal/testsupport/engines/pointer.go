//go:build !js

package engines

import (
	"math"
	"strconv"
	"time"

	"github.com/shale-editor/shale/internal/testsupport/browsertest"
)

// Point is a place in the viewport.
type Point = browsertest.Point

func whole(x float64) string { return strconv.Itoa(int(math.Round(x))) }

// findViewport compares where the pointer is put with where the page sees it, until the window has come to rest.
func (b *Browser) findViewport() {
	b.t.Helper()
	x, agreed := 0.0, 0
	b.check(until(patience, func() error {
		x = math.Mod(x+7, 200)
		b.Run("witness.pointer = null")
		b.xdotool("mousemove", whole(300+x), "400")
		seen := Eval[*Point](b, "new Promise(done => requestAnimationFrame(() => setTimeout(() => done(witness.pointer), 50)))")
		if seen == nil {
			return errNotYet
		}
		origin := Point{X: 300 + x - seen.X, Y: 400 - seen.Y}
		if agreed++; origin != b.origin {
			b.origin, agreed = origin, 0
		}
		if agreed < 3 {
			return errNotYet
		}
		return nil
	}))
}

func (b *Browser) moveTo(at Point) []string {
	return []string{"mousemove", whole(b.origin.X + at.X), whole(b.origin.Y + at.Y)}
}

// release runs xdotool, and waits until the page has seen the button go up so many times.
func (b *Browser) release(times int, args ...string) {
	b.t.Helper()
	b.Run("witness.releases = 0")
	b.xdotool(args...)
	b.Wait("witness.releases >= %s", times)
}

// Click clicks a place: twice for a double click, three times for a triple one. A click in the place of the last
// one may count as its second.
func (b *Browser) Click(at Point, times int) {
	b.t.Helper()
	args := append(b.moveTo(at), "click", "--delay", "1", "1")
	for range times - 1 {
		// Chromium takes two presses with one timestamp for the same. Asking X something waits until it has had the last.
		args = append(args, "getmouselocation", "sleep", "0.005", "click", "--delay", "1", "1")
	}
	for range 5 {
		b.Run("witness.clicks = 0")
		b.release(times, args...)
		if counted := Eval[int](b, "witness.clicks"); times == 1 || counted == 0 || counted == times {
			return
		}
		time.Sleep(betweenSeries) // a busy machine held one of the clicks back for too long
	}
	b.t.Fatalf("the browser never counted %d clicks in a row", times)
}

// betweenSeries is longer than any engine waits for the next click of a series.
const betweenSeries = time.Second

// Sweep moves the pointer with its button held, to select, to pull a handle, or to drag what is selected.
func (b *Browser) Sweep(from, to Point) {
	b.t.Helper()
	b.xdotool(append(b.moveTo(from), "mousedown", "1")...)
	released := false
	defer func() {
		if !released {
			b.xdotool("mouseup", "1")
		}
	}()
	for _, part := range []float64{0.3, 0.6, 1} {
		b.reach(Point{X: from.X + (to.X-from.X)*part, Y: from.Y + (to.Y-from.Y)*part})
	}
	released = true
	b.release(1, "mouseup", "1")
}

// reach waits until the page has seen the pointer at a place. A drag that is only beginning misses a move,
// so the hand trembles meanwhile.
func (b *Browser) reach(at Point) {
	b.t.Helper()
	seen := b.Until(func() bool {
		b.xdotool(append(b.moveTo(Point{X: at.X, Y: at.Y + 1}), b.moveTo(at)...)...)
		return Eval[bool](b, "Math.hypot(witness.pointer.x - %s, witness.pointer.y - %s) < 2", at.X, at.Y)
	})
	if !seen {
		b.t.Fatalf("the pointer is at %v, but the page saw %v", at, Eval[any](b, "witness"))
	}
}
