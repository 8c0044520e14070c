package dom

import (
	"slices"
	"syscall/js"
	"time"

	"github.com/shale-editor/shale/dom/internal/mirror"
	"github.com/shale-editor/shale/internal/private"
)

const (
	// stepTime is how long a step of idle work aims to take, and so how long it may hold up a key.
	stepTime = 12 * time.Millisecond
	// restTime is how long the work rests after a key, as more are likely to follow.
	restTime = 200 * time.Millisecond
)

// backlog is the work of filling a long document's gaps.
type backlog struct {
	// asked is what the next render is to draw.
	asked []private.Stretch
	// urgent lets a render happen in the middle of an action.
	urgent bool
	// stepLines is how many lines a step draws.
	stepLines                                int
	lastKey                                  time.Time
	stepWhenIdle, stepAfterRest, checkScreen func()
}

func (v *View) watchBacklog() {
	b := &v.backlog
	b.stepLines, b.stepWhenIdle, b.checkScreen = nearLines, v.callbacks.WhenIdle(v.stepBacklog), v.callbacks.BeforePaint(v.fillScreen)
	b.stepAfterRest = v.callbacks.Later(int(restTime.Milliseconds()), b.stepWhenIdle)
	check := func(js.Value) {
		if len(v.tree.Gaps) > 0 {
			b.checkScreen()
		}
	}
	v.callbacks.Listen(v.window, "resize", check)
	v.callbacks.Capture(v.document, "scroll", check)
	v.callbacks.Capture(v.root, "scroll", check) // which does not leave a shadow root
	v.watchReaders(v.window)
	if !v.window.Equal(window) {
		v.watchReaders(window)
	}
}

// planBacklog follows each render.
func (v *View) planBacklog() {
	if v.backlog.asked = nil; len(v.tree.Gaps) > 0 {
		v.backlog.checkScreen()
		v.backlog.stepWhenIdle()
	}
}

// stepBacklog draws the start of a gap, and sizes the next step by the time that this one took. Where laying out
// takes longer than a step should, as in a huge table, small steps would only repeat that more often.
func (v *View) stepBacklog() {
	b := &v.backlog
	if len(v.tree.Gaps) == 0 {
		return
	}
	if time.Since(b.lastKey) < restTime {
		b.stepAfterRest()
		return
	}
	defer b.stepWhenIdle()
	gap, start := v.tree.Gaps[0], time.Now()
	first, _ := gapAt(gap)
	stretch := linesAround(v.shown, first, 0, b.stepLines)
	if bandOf(gap.DOM).bottom <= v.screen().top {
		v.drawAbove(gap, stretch)
	} else {
		v.draw(stretch)
	}
	drawing := time.Since(start)
	v.root.Get("offsetHeight")
	if layout := time.Since(start) - drawing; drawing < max(stepTime, 2*layout) {
		b.stepLines = min(b.stepLines*5/4, longDocument)
	} else {
		b.stepLines = max(b.stepLines*3/4, nearLines)
	}
}

// fillScreen draws what the gaps on screen stand for.
func (v *View) fillScreen() {
	for lines := nearLines; len(v.tree.Gaps) > 0 && !v.inAction(); lines *= 2 {
		screen, shown := v.screen(), v.tree.Root.View
		i := slices.IndexFunc(v.tree.Gaps, func(gap *mirror.Node) bool { return bandOf(gap.DOM).meets(screen) })
		if i < 0 {
			return
		}
		if v.fillGap(v.tree.Gaps[i], screen, lines); v.tree.Root.View == shown { // the view has to wait
			return
		}
	}
}

// fillGap draws on from an edge of a gap that is on screen. With neither in sight, it goes by how far one has scrolled.
func (v *View) fillGap(gap *mirror.Node, screen band, lines int) {
	path, blocks := gapAt(gap)
	index := &path[len(path)-1]
	switch at := bandOf(gap.DOM); {
	case at.top >= screen.top:
		v.draw(linesAround(v.shown, path, 0, lines))
	case at.bottom <= screen.bottom:
		*index += blocks - 1
		v.drawAbove(gap, linesAround(v.shown, path, lines, 0))
	default:
		*index += int(float64(blocks) * (screen.top - at.top) / (at.bottom - at.top))
		v.draw(linesAround(v.shown, path, 0, lines))
	}
}

// drawAbove draws in a gap without moving what follows it.
func (v *View) drawAbove(gap *mirror.Node, stretch private.Stretch) {
	follower := gap.DOM.Get("nextSibling")
	if follower.IsNull() { // another script has taken it, and a repair is due
		v.draw(stretch)
		return
	}
	was := bandOf(follower)
	v.draw(stretch)
	if was.meets(v.screen()) { // the chunks that are about to come on screen must have their real height
		v.tree.WakeAround(stretch.To[0])
	}
	if follower.Get("isConnected").Bool() {
		holdStill(follower, was.bottom)
	}
}
