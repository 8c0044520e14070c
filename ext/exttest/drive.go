package exttest

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/script"
)

// edits are what every user does, and pointing what still arrives in a read-only editor.
var (
	edits = []script.Step{
		typing("é"), typing(" "), pressing("Enter"), pressing("Backspace"), pressing("Delete"), pressing("Tab"), pressing("Shift+Enter"), pasting("é\nb"),
	}
	rareEdits = []script.Step{
		pressing("Ctrl+Backspace"), pressing("Shift+Tab"), pressing("Left"), pressing("Down"), pressing("Esc"), doing(script.Cut), doing(script.Deselect),
		{Verb: script.Mark, Text: "bold"}, {Verb: script.Compose, Text: "é"}, {Verb: script.Drag, From: 1},
		doing(script.Compose), doing(script.Miss), unsaved(0, "é"), {Verb: script.Load, Text: "<p/>"},
	}
	pointing = []script.Step{doing(script.Focus), doing(script.Blur), doing(script.Copy)}
)

// clicking visits places in the first blocks of a document, which is where the content under test stands.
func clicking() (steps []script.Step) {
	for _, place := range []int{1, 5, 9, 11, 0} {
		steps = append(steps, script.Step{Verb: script.Click, From: place})
	}
	return append(steps, script.Step{Verb: script.DoubleClick, From: 9}, script.Step{Verb: script.ModClick, From: 9})
}

// drive plays what the survey found: in many short sessions that are only watched, and in fewer that every probe plays.
func (c *checker) drive(given []script.Script) {
	if c.opts.Replay != "" {
		for _, c.seat = range []seat{last, first, alone} {
			for c.variant = range c.builds {
				c.sweep(given[0])
				c.tour(given[0])
			}
		}
		return
	}
	r := rand.New(rand.NewPCG(c.opts.Seed, 1))
	each := func(scripts []script.Script, play func(script.Script)) {
		for _, s := range scripts {
			c.seat, c.variant = []seat{last, first}[r.IntN(2)], r.IntN(len(c.builds))
			play(s)
		}
	}
	each(c.tours(r), c.tour)
	each(c.sweeps(r), c.sweep)
	each(c.glances(r), c.glance)
	each(c.duets(r), func(s script.Script) {
		c.sweep(s)
		c.try(probe{CountsBytes, (*checker).countsBytes}, s)
	})
	each(lo.Slice(given, 0, max(c.runs()/4, 1)), c.sweep)
}

// some returns up to n scripts, chosen at random if there are more.
func some(r *rand.Rand, n int, scripts []script.Script) []script.Script {
	if len(scripts) > n {
		r.Shuffle(len(scripts), func(i, j int) { scripts[i], scripts[j] = scripts[j], scripts[i] })
	}
	return lo.Slice(scripts, 0, n)
}

// cross returns a session for each step in each document.
func cross(docs []string, steps []script.Step, around func(script.Step) []script.Step) (scripts []script.Script) {
	for _, doc := range docs {
		for _, step := range steps {
			scripts = append(scripts, from(doc, around(step)...))
		}
	}
	return scripts
}

func once(step script.Step) []script.Step { return []script.Step{step} }

// twice repeats a step, which then meets what it left the first time.
func twice(step script.Step) []script.Step { return []script.Step{step, step, typing("é"), step} }

// confirmed picks from a menu that a step may have opened.
func confirmed(step script.Step) []script.Step { return []script.Step{step, pressing("Enter")} }

// primed has a step follow some typing and deleting.
func primed(step script.Step) []script.Step {
	return []script.Step{typing("ééé"), pressing("Backspace"), pressing("Backspace"), step, step}
}

// pairs returns a session for each two triggers, with some steps between them.
func (c *checker) pairs(doc string, between ...script.Step) (scripts []script.Script) {
	for _, first := range c.reach.triggers {
		scripts = append(scripts, cross([]string{doc}, c.reach.triggers, func(second script.Step) []script.Step {
			return slices.Concat(once(first), between, once(second))
		})...)
	}
	return scripts
}

// acrossMarks types each trigger so that it lies in two texts.
func (c *checker) acrossMarks() (scripts []script.Script) {
	for _, text := range c.reach.typed() {
		runes := []rune(text)
		for _, cut := range lo.Uniq([]int{1, len(runes) - 2, len(runes) - 1}) {
			if 0 < cut && cut < len(runes) {
				scripts = append(scripts, from(emptyDoc, typing(string(runes[:cut])), script.Step{Verb: script.Mark, Text: "bold"}, typing(string(runes[cut:]))))
			}
		}
	}
	return scripts
}

// medleys mix the triggers, so that each meets what the others have left in the state.
func (c *checker) medleys(r *rand.Rand) (scripts []script.Script) {
	const length = 6
	for range min(c.runs()/2+1, 2*len(c.reach.triggers)) {
		scripts = append(scripts, from(expandedDoc, lo.Times(length, func(int) script.Step { return c.reach.triggers[r.IntN(len(c.reach.triggers))] })...))
	}
	return scripts
}

func (c *checker) sweeps(r *rand.Rand) []script.Script {
	n, own := c.runs(), slices.Concat(c.reach.docs, c.reach.made, c.reach.worded, c.reach.hintedDocs)
	general, all := slices.Concat(plainDocs, oddDocs), slices.Concat(edits, rareEdits, pointing, clicking()[:2])
	// A trigger may open a menu, and then keys mean something else.
	followed := func(step script.Step) []script.Step {
		return []script.Step{step, all[r.IntN(len(all))], edits[r.IntN(len(edits))]}
	}
	// These are all that reach a read-only editor, taken one after another since none should change it.
	unedited := slices.Concat(pointing, clicking(), lo.Filter(c.reach.triggers, func(step script.Step, _ int) bool {
		return step.Verb == script.Run || step.Verb == script.Handle
	}))
	readOnly := lo.Map(slices.Concat(own, general), func(doc string, _ int) script.Script {
		return from(doc, slices.Concat([]script.Step{doing(script.ReadOnly)}, unedited[len(pointing)+len(clicking()):], unedited)...)
	})
	scripts := slices.Concat(
		some(r, 7*n, cross(general, c.reach.triggers, twice)),
		some(r, 4*n, cross(own, c.reach.triggers, twice)),
		some(r, 5*n, cross(own, all, twice)),
		some(r, 5*n, cross(general, all, twice)),
		some(r, 2*n, cross(slices.Repeat(plainDocs, 6), c.reach.triggers, followed)),
		some(r, 2*n, readOnly),
		some(r, 2*n, cross([]string{unselectedDoc, voidDoc}, c.reach.triggers, once)),
		some(r, n, cross([]string{c.reach.wordy()}, slices.Concat(c.reach.triggers, edits[:1]), once)),
		some(r, n, c.acrossMarks()),
		c.medleys(r),
		some(r, n, cross(c.misshapen(), edits[:1], once)),
		cross(plainDocs[:2], rareEdits[len(rareEdits)-4:], once),
		some(r, n, c.pairs(expandedDoc, pressing("Mod+a"), pressing("Backspace"))),
		some(r, n/2+1, c.pairs(midDoc, script.Step{Verb: script.Load, Text: "<p/>"})),
		// What a trigger has opened is still on the screen when the editor becomes read-only.
		some(r, n, cross(slices.Concat(lo.Slice(own, 0, 2), []string{endDoc}), lo.Ternary(len(c.reach.events) > 0, c.reach.triggers, nil), func(step script.Step) []script.Step {
			return slices.Concat([]script.Step{step, doing(script.ReadOnly)}, lo.Map(c.reach.events, func(event string, _ int) script.Step {
				return script.Step{Verb: script.Handle, Text: event}
			}))
		})),
		// An edit may leave work for a later click or blur.
		cross(plainDocs, slices.Concat(edits[:3], lo.Slice(c.reach.triggers, 0, 3)), func(step script.Step) []script.Step {
			return slices.Concat([]script.Step{step, doing(script.ReadOnly)}, pointing, clicking()[:1])
		}),
	)
	if c.opts.Busy == nil { // or else the file would be uploaded
		scripts = append(scripts, cross(general[:5], []script.Step{{Verb: script.PasteFile, Text: "a.png", Value: "image/png"}}, once)...)
	}
	if c.code.Posts {
		wait := doing(script.Wait)
		scripts = slices.Concat(scripts,
			some(r, n/4+1, cross([]string{midDoc, expandedDoc}, append(slices.Clip(c.reach.triggers), edits[0]), func(step script.Step) []script.Step {
				return []script.Step{step, pressing("Mod+a"), pressing("Backspace"), wait, step, wait}
			})),
			// What the work has found out is still there when the text is gone.
			[]script.Script{from(c.reach.wordy(), edits[0], wait, pressing("Mod+a"), pressing("Backspace"))},
			lo.Map(append(lo.Slice(own, 0, 1), midDoc), func(doc string, _ int) script.Script {
				return from(doc, slices.Concat([]script.Step{wait, doing(script.ReadOnly)}, unedited, []script.Step{wait})...)
			}))
	}
	return scripts
}

func (c *checker) tours(r *rand.Rand) []script.Script {
	n, own := c.runs(), slices.Concat(c.reach.docs, c.reach.made)
	moved := func(step script.Step) []script.Step {
		return []script.Step{step, {Verb: script.Select, From: 1, To: 1}}
	}
	scripts := slices.Concat(
		some(r, n, cross([]string{emptyDoc, endDoc, expandedDoc}, c.reach.triggers, twice)),
		some(r, n/4+1, cross(own, c.reach.triggers, twice)),
		some(r, n/8+1, cross([]string{midDoc}, c.reach.triggers, primed)),
		some(r, n/2+1, cross([]string{endDoc}, lo.Filter(c.reach.triggers, func(step script.Step, _ int) bool { return step.Verb != script.Press }), confirmed)),
		some(r, n/2+1, cross(own, edits, moved)),
	)
	if len(c.reach.triggers)+len(own) == 0 {
		return scripts
	}
	for range n/8 + 1 {
		s := script.Source{Docs: own}.Draw(r, c.steps())
		for i := range s.Steps {
			if len(c.reach.triggers) > 0 && r.IntN(3) == 0 {
				s.Steps[i] = c.reach.triggers[r.IntN(len(c.reach.triggers))]
			}
		}
		scripts = append(scripts, s)
	}
	return scripts
}

func (c *checker) tour(s script.Script) {
	if !slices.Contains(s.Steps, doing(script.Wait)) { // when posted work comes is not the same twice
		c.compare(s)
		c.try(probe{CountsBytes, (*checker).countsBytes}, s)
		if variant := c.variant; variant > 0 { // from the first build, every variant is tried
			c.variant = 0
			c.try(probe{StaleClosure, (*checker).staleClosure}, s)
			c.variant = variant
		}
	}
}

// glances end straight after a step, since a later edit may draw anew what that left out of date.
func (c *checker) glances(r *rand.Rand) []script.Script {
	if !slices.ContainsFunc(c.builds, func(build func() ext.Extension) bool { return hasRenderHook(build()) }) {
		return nil
	}
	n, own := c.runs(), slices.Concat(c.reach.docs, c.reach.made)
	usual := []script.Step{
		selecting(0), unsaved(0, "é "), doing(script.Deselect), doing(script.Blur), doing(script.Focus), doing(script.ReadOnly), clicking()[1],
		typing("é"), pressing("Enter"), pressing("Backspace"), unsaved(0, ""),
	}
	ahead := func(step script.Step) []script.Step { return []script.Step{selecting(0), step} }
	docs := slices.Concat(c.reach.worded, []string{midDoc, expandedDoc, `<p>one</p><p>|</p><p/>`})
	return slices.Concat(
		some(r, 2*n, cross(docs, c.reach.triggers, once)),
		some(r, n, cross(docs, usual, once)),
		some(r, n, cross(own, slices.Concat(c.reach.triggers, usual), once)),
		some(r, n/2+1, cross(slices.Concat(own, docs), []script.Step{pressing("Enter"), pressing("Delete")}, ahead)),
		some(r, 2*n, c.pairs(docs[0])),
		// A trigger may switch a look on, which then has to follow the caret and the text.
		some(r, 2*n+8, lo.FlatMap(usual[:2], func(then script.Step, _ int) []script.Script {
			return cross([]string{midDoc}, c.reach.triggers, func(step script.Step) []script.Step { return []script.Step{step, then} })
		})),
		// A look may go by the element's place among its like.
		lo.Map(c.reach.kinds, func(k kind, _ int) script.Script {
			return from(strings.Repeat(k.block("one"), 3), script.Step{Verb: script.Select, To: 5}, pressing("Backspace"))
		}),
	)
}

func (c *checker) glance(s script.Script) { c.try(probe{StaleLook, (*checker).staleLook}, s) }

// duets mix the user's edits with the host's, for an extension that follows changes and can be asked to act on them.
func (c *checker) duets(r *rand.Rand) (scripts []script.Script) {
	x := c.build()
	var given []script.Step
	for _, name := range slices.Sorted(maps.Keys(c.opts.Commands)) {
		given = append(given, script.Step{Verb: script.Command, Text: name})
	}
	asks := slices.Concat(c.reach.triggers, given)
	if len(asks) == 0 || x.OnChange == nil && x.Apply == nil && x.AfterChange == nil && x.Plugin == nil {
		return nil
	}
	const places, rounds = 8, 3
	own := []script.Step{typing("éaé"), typing("éaé"), pressing("Backspace"), pressing("Backspace"), pressing("Enter"), pasting("é\né")}
	for range c.runs()/2 + 1 {
		s := from(lo.Ternary(len(given) > 0, `<p>éé[éé]éé</p>`, `<p>éé|éé</p>`))
		if len(given) > 0 {
			s.Steps = slices.Concat(given, once(selecting(r.IntN(places))))
		}
		for range rounds {
			s.Steps = append(s.Steps, own[r.IntN(len(own))], unsaved(r.IntN(places), lo.Ternary(r.IntN(3) == 0, "", "éé")))
		}
		for range rounds {
			s.Steps = append(s.Steps, asks[r.IntN(len(asks))])
		}
		scripts = append(scripts, s)
	}
	return scripts
}
