package exttest

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

// The probes here play one session in two ways that the contract says must look alike.

// compare tries on one session each probe that can find something in this list of extensions.
func (c *checker) compare(s script.Script) {
	if c.fatal != nil {
		return
	}
	plain := c.playOut(s)
	c.usual = &usual{c, s.String(), plain.seen}
	defer func() { c.usual = nil }()
	if len(plain.errs) > 0 {
		c.try(probe{HookFails, failure(HookFails)}, s)
		c.try(probe{NeverSettles, failure(NeverSettles)}, s)
	}
	if c.anyHas(decorates) {
		c.try(probe{BadDecoration, (*checker).badDecoration}, s)
	}
	c.try(probe{SharedState, (*checker).sharedState}, s)
	if c.anyHas(hasPlugin) { // nothing else runs on a reapply
		c.try(probe{NotIdempotent, (*checker).notIdempotent}, s)
	}
	c.try(probe{StateLost, (*checker).stateLost}, s)
	c.try(probe{StaleClosure, (*checker).staleClosure}, s)
	if c.draws {
		c.try(probe{StaleLook, (*checker).staleLook}, s)
	}
	c.try(probe{NotUndone, (*checker).notUndone}, s)
	c.try(probe{NoTeardown, (*checker).stillHeld}, s)
}

// anyHas asks of every build and every neighbour.
func (c *checker) anyHas(has func(ext.Extension) bool) bool {
	return slices.ContainsFunc(c.with, has) || slices.ContainsFunc(c.builds, func(build func() ext.Extension) bool { return has(build()) })
}

func hasPlugin(x ext.Extension) bool { return x.Plugin != nil }

func decorates(x ext.Extension) bool {
	return x.Decorate != nil || x.Widgets != nil || x.DecorateElements != nil
}

func hasRenderHook(x ext.Extension) bool {
	return decorates(x) || x.RenderElement != nil || x.WrapElement != nil || x.RenderLeaf != nil || x.RenderPlaceholder != nil
}

// shapesView reports whether the view may show something that the document does not.
func shapesView(x ext.Extension) bool {
	hasPredicate := x.IsInline != nil || x.IsVoid != nil || x.MarkableVoid != nil || x.IsSelectable != nil || x.IsElementReadOnly != nil
	return hasRenderHook(x) || hasPredicate || x.Plugin != nil || len(x.Elements)+len(x.Marks)+len(x.Props) > 0
}

// way is one way of playing a session.
type way struct {
	label string
	play  func() []moment
}

func (c *checker) difference(aLabel string, a []moment, bLabel string, b []moment) string {
	for i := range min(len(a), len(b)) {
		if diff := differ(aLabel, a[i].sight, bLabel, b[i].sight, c.opts.Volatile); diff != "" {
			return a[i].after + ", " + diff
		}
	}
	return ""
}

// contrast reports a difference between two ways, unless either also differs from itself: that is SharedState.
func (c *checker) contrast(a, b way) *Breach {
	x, y := a.play(), b.play()
	diff := c.difference(a.label, x, b.label, y)
	if diff == "" || c.difference("", x, "", a.play()) != "" || c.difference("", y, "", b.play()) != "" {
		return nil
	}
	return &Breach{Detail: diff}
}

func (c *checker) playing(label string, s script.Script, prepare func(*session)) way {
	return way{label, func() []moment {
		e := c.open(s.Start, c.build())
		defer e.close()
		if prepare != nil && e.p != nil {
			prepare(e)
		}
		return e.play(s.Steps).seen
	}}
}

// usual is what one checker saw in a session with nothing special done to it.
type usual struct {
	by      *checker
	session string
	seen    []moment
}

// plainly is the way that the others are held against. Its first run is the one that compare has made already.
func (c *checker) plainly(label string, s script.Script) way {
	known, anew := c.usual, c.playing(label, s, nil)
	return way{label, func() []moment {
		if first := known; first != nil && first.by == c && first.session == s.String() {
			known = nil
			return first.seen
		}
		return anew.play()
	}}
}

func (c *checker) sharedState(s script.Script) *Breach {
	alone := c.plainly("alone", s).play()

	// The other editor has the same extension value. It takes each step and the next,
	// so that what it leaves behind is not what this one would have left.
	x := c.build()
	e, other := c.open(s.Start, x), c.open(s.Start, x)
	defer e.close()
	defer other.close()
	e.look("at the start", nil)
	for i, step := range s.Steps {
		_ = other.run(step)
		other.show(s.Steps[(i+1)%len(s.Steps)])
		e.take(step)
	}
	diff := c.difference("alone", alone, "beside another editor", e.seen)
	if diff == "" || (c.code.Chance || c.differsInIDs(alone, e.seen)) && c.difference("", alone, "", c.playing("", s, nil).play()) != "" {
		return nil
	}
	return &Breach{Detail: diff}
}

var (
	randomID = regexp.MustCompile(`[\w-]{16,}`)
	quoted   = regexp.MustCompile(`="[^"]*"`)
)

// differsInIDs reports whether the documents of two runs first differ only in long random words, or in
// properties from an atomic counter.
func (c *checker) differsInIDs(a, b []moment) bool {
	for i := range min(len(a), len(b)) {
		if x, y := a[i].sight[:1], b[i].sight[:1]; differ("", x, "", y, c.opts.Volatile) != "" {
			return differ("", x, "", y, lo.Ternary(c.code.Atomics, quoted, randomID)) == ""
		}
	}
	return false
}

func (c *checker) found(fault Fault) bool {
	return slices.ContainsFunc(c.breaches, func(b Breach) bool { return b.Fault == fault })
}

func (c *checker) notIdempotent(s script.Script) *Breach {
	if c.found(WrapperLost) {
		return nil // that would show here again
	}
	for _, times := range []int{2, 3} { // twice may toggle back
		breach := c.contrast(c.plainly("applied once", s), c.playing(fmt.Sprintf("applied %d times", times), s, func(e *session) {
			for range times - 1 {
				e.reapply(c.build())
			}
		}))
		if breach != nil {
			return breach
		}
	}
	return nil
}

func (c *checker) stateLost(s script.Script) *Breach {
	if c.found(WrapperLost) {
		return nil
	}
	// Both ways apply equally often, so that only the moment of the reapplies differs.
	early := c.playing("reapplied before any edit", s, func(e *session) {
		for range s.Steps {
			e.reapply(c.build())
		}
	})
	if !c.anyHas(hasPlugin) { // then early reapplies change nothing
		early = c.plainly(early.label, s)
	}
	breach := c.contrast(early, c.playing("reapplied after each step", s, func(e *session) { e.restless = true }))
	if breach == nil || c.contrast(c.playing("", s, nil), early) != nil {
		return nil
	}
	return breach
}

func (c *checker) staleClosure(s script.Script) *Breach {
	for to, build := range c.builds {
		if to == c.variant || to != 0 && c.variant != 0 {
			continue
		}
		var docs [2]string
		var keyChanged bool
		updated := c.playing("updated", s, func(e *session) {
			_, _ = e.p.Render() // fills the cache; other probes report its errors
			e.update(build())
			docs[0], keyChanged = markupOf(e.p.Editor()), e.p.Explain().Reapplies > 0
		})
		// Unlike a new editor, this one has the same past, such as the kinds of elements that it knows.
		afresh := c.playing("removed and added anew", s, func(e *session) {
			e.close()
			e.update(build())
			docs[1] = markupOf(e.p.Editor())
		})
		// A Setup or Teardown that edits makes the two incomparable.
		if breach := c.contrast(afresh, updated); breach != nil && docs[0] == docs[1] {
			keys := "no key changed"
			if keyChanged {
				keys = "a key changed, but not all followed it"
			}
			breach.Detail = fmt.Sprintf("on an update to %s, %s; %s", describeVariant(to), keys, breach.Detail)
			return breach
		}
	}
	return nil
}

func describeVariant(i int) string {
	if i == 0 {
		return "the first build"
	}
	return fmt.Sprintf("variant %d", i)
}

// staleLook compares what is on the screen with what the same hooks draw when nothing is cached.
func (c *checker) staleLook(s script.Script) *Breach {
	x := c.build()
	e := c.open(s.Start, x)
	defer e.close()
	if e.show(s.Steps...); e.p == nil {
		return nil
	}
	var views [3][]moment
	var drawingSets bool
	for i := range views {
		e.reapply(x) // whatever a reapply does to the state, all three views have it
		x.Keys = append(slices.Clip(x.Keys), i)
		state := e.heldState()
		e.look("at the end", nil)
		drawingSets = e.heldState() != state
		views[i] = e.seen[len(e.seen)-1:]
	}
	if diff := c.difference("drawn afresh", views[1], "and once more", views[2]); diff != "" && drawingSets && !c.code.Chance {
		return &Breach{Detail: "drawing changes its state, so the look depends on how often it is drawn; " + diff}
	}
	// The first four aspects are never cached. If they move, or the view never rests, the cause is another.
	uncached := func(m []moment) []moment { return []moment{{sight: m[0].sight[:4]}} }
	if c.difference("", uncached(views[0]), "", uncached(views[1])) != "" || c.difference("", views[1], "", views[2]) != "" {
		return nil
	}
	if diff := c.difference("shown", views[0], "drawn afresh", views[1]); diff != "" {
		return &Breach{Detail: diff}
	}
	return nil
}
