package exttest

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"weak"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/imprint"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// The probes here watch the hooks, the state and the refs in one session.

// findings are what one watched session showed, and which costlier probes are worth playing it for.
type findings struct {
	breaches          map[Fault]*Breach
	hasState, hasRefs bool
}

// sweep plays a session once, and again only for what that gives cause for.
func (c *checker) sweep(s script.Script) {
	found := c.scan(s)
	for _, fault := range []Fault{HookFails, NeverSettles, BadDecoration, ForgetsNext, EditsReadOnly, BadCommand} {
		if found.breaches[fault] != nil {
			c.try(probe{fault, func(c *checker, s script.Script) *Breach { return c.scan(s).breaches[fault] }}, s)
		}
	}
	if found.hasRefs {
		c.try(probe{RefLeaked, (*checker).refLeaked}, s)
	}
	if slices.Contains(s.Steps, doing(script.Wait)) {
		return
	}
	if found.hasState {
		c.try(probe{NotRolledBack, (*checker).notRolledBack}, s)
		c.try(probe{StateLost, (*checker).stateWiped}, s)
	}
}

// listeners are the hooks that have nothing to consume: without next, later extensions only miss what happened.
var listeners = []string{"NormalizeNode", "Filter", "OnChange", "Focus", "Blur"}

func (c *checker) scan(s script.Script) findings {
	found := findings{breaches: map[Fault]*Breach{}}
	note := func(fault Fault, culprit, detail string) {
		if found.breaches[fault] == nil {
			found.breaches[fault] = &Breach{Culprit: culprit, Detail: detail}
		}
	}
	e, calls := c.watched(s.Start, c.build())
	if e.p != nil {
		e.draw()
		for _, step := range s.Steps {
			edits, readOnly := len(e.changes), e.p.ReadOnly()
			err := e.run(step)
			e.draw()
			if i := slices.IndexFunc(e.changes[edits:], func(change editor.Change) bool { return change.Origin.IsUser() }); i >= 0 && readOnly {
				change := e.changes[edits+i]
				note(EditsReadOnly, "", fmt.Sprintf("after %s, the document differs\n%s", step, notation.Diff("before", Markup(change.Before), "after", Markup(change.Value))))
			}
			if c.failsThoughEnabled(step, err) {
				note(BadCommand, c.name, fmt.Sprintf("the command %q is enabled, but fails: %v", step.Text, err))
			}
		}
		shared := private.Of(e.p.Editor())
		found.hasState, found.hasRefs = len(shared.SlotsOf(c.name)) > 0, len(shared.TakeRefs()) > 0
	}
	e.close()
	for _, err := range e.errs {
		if fault, culprit := classify(err); fault != "" {
			note(fault, culprit, err.Error())
		}
	}
	for _, call := range *calls {
		if call.Dropped() && slices.Contains(listeners, call.Hook) {
			note(ForgetsNext, c.name, describeCall(call)+" neither edits nor calls next, so the extensions after it are skipped")
		}
	}
	return found
}

func describeCall(call watch.Call) string {
	if entry, ok := call.Arg.(model.Entry); ok {
		return fmt.Sprintf("%s, for the node at %s,", call.Hook, entry.Path)
	}
	return call.Hook
}

// draw asks for all that a host shows, for the errors.
func (e *session) draw() {
	if e.c.draws {
		_, err := e.p.Render()
		e.note(err)
	}
	e.p.Commands()
}

// failsThoughEnabled spares a command with a prompt, which may turn the value down.
func (c *checker) failsThoughEnabled(step script.Step, err error) bool {
	return step.Verb == script.Run && c.isFailureOf(step.Text, err) && slices.ContainsFunc(c.build().Commands, func(command ext.Command) bool { return command.Name == step.Text && command.Prompt == "" })
}

// isFailureOf reports whether an error is a command's own, and neither a refusal nor a sign of another fault.
func (c *checker) isFailureOf(command string, err error) bool {
	failed, ok := errors.AsType[*pipeline.HookError](err)
	fault, _ := classify(err)
	return ok && failed.Extension == c.name && string(failed.Hook) == "command "+command && !errors.Is(err, editor.ErrRefused) && fault == ""
}

// refLeaked has the editor forget its refs. One that is then collected was held by nobody who could release it.
func (c *checker) refLeaked(s script.Script) *Breach {
	const mostCollections = 40
	if c.collections > mostCollections && !c.leaks && !slices.Contains(s.Steps, doing(script.Wait)) { // few sessions let work finish
		return nil
	}
	e := c.open(s.Start, c.build())
	defer e.close()
	if _ = e.run(s.Steps...); e.p == nil {
		return nil
	}
	var refs []weak.Pointer[byte]
	for _, ref := range private.Of(e.p.Editor()).TakeRefs() {
		refs = append(refs, weak.Make((*byte)(reflect.ValueOf(ref).UnsafePointer())))
	}
	if len(refs) == 0 {
		return nil
	}
	runtime.GC()
	if !slices.ContainsFunc(refs, func(ref weak.Pointer[byte]) bool { return ref.Value() == nil }) {
		c.collections++
		return nil
	}
	c.leaks = true
	return &Breach{Detail: "the editor still follows a ref that nothing else holds, at a cost to every edit"}
}

// ownState writes down each of the extension's slots.
func (e *session) ownState() (slots []string) {
	for _, slot := range private.Of(e.p.Editor()).SlotsOf(e.c.name) {
		slots = append(slots, imprint.Of(valueOf(slot)))
	}
	return slots
}

func valueOf(slot private.Slot) reflect.Value {
	return reflect.ValueOf(slot).Elem().FieldByName("value")
}

var errDoomed = errors.New("exttest: this action is meant to fail")

// notRolledBack has each step fail before it takes it.
func (c *checker) notRolledBack(s script.Script) *Breach {
	e := c.open(s.Start, c.build())
	defer e.close()
	if e.p == nil {
		return nil
	}
	ed := e.p.Editor()
	for _, step := range s.Steps {
		if step.Verb != script.ReadOnly {
			e.draw() // so that a cache which drawing fills is full
			before := e.ownState()
			e.doomed = true
			err := ed.Do(func() error {
				if err := e.perform(step); err != nil || len(ed.Operations()) > 0 {
					return err
				}
				return errDoomed
			})
			e.doomed = false
			for i, now := range e.ownState()[:len(before)] {
				if err != nil && now != before[i] {
					return &Breach{Culprit: c.name, Detail: fmt.Sprintf("after %s was rolled back, the state differs\n%s", step, notation.Diff("before", before[i], "after", now))}
				}
			}
		}
		_ = e.run(step)
	}
	return nil
}

// stateWiped sees what stateLost cannot: a reapply that takes a slot which nothing shows back to its first value.
func (c *checker) stateWiped(s script.Script) *Breach {
	x := c.build()
	if x.Plugin == nil || c.found(WrapperLost) {
		return nil
	}
	e := c.open(s.Start, x)
	defer e.close()
	if e.p == nil {
		return nil
	}
	e.reapply(x)
	atFirst := e.ownState()
	_ = e.run(s.Steps...)
	before := e.ownState()
	e.reapply(x)
	for i, now := range e.ownState()[:len(atFirst)] {
		if now != before[i] && now == atFirst[i] {
			return &Breach{Culprit: c.name, Detail: "a reapply takes its state back to the start\n" + notation.Diff("before", before[i], "after", now)}
		}
	}
	return nil
}

// countsBytes plays a session with each of two letters for "é". They are alike in all but their length in UTF-8.
func (c *checker) countsBytes(s script.Script) *Breach {
	with := func(letter, capital string) way {
		to, back := strings.NewReplacer("é", letter), strings.NewReplacer(letter, "é", capital, "É")
		return way{fmt.Sprintf("with a letter of %d bytes", len(letter)), func() (seen []moment) {
			e := c.open(to.Replace(s.Start), c.build())
			defer e.close()
			if e.p == nil {
				return nil
			}
			seen = append(seen, moment{"at the start", e.wording(back)})
			for _, step := range s.Steps {
				after := "after " + step.String()
				step.Text, step.Value = to.Replace(step.Text), to.Replace(step.Value)
				_ = e.run(step)
				seen = append(seen, moment{after, e.wording(back)})
			}
			return seen
		}}
	}
	if !strings.Contains(s.String(), "é") {
		return nil
	}
	return c.contrast(with("ǩ", "Ǩ"), with("ḱ", "Ḱ"))
}

// wording is the text that a user sees, and places in it. Properties are left out: a hash or an escape rightly differs.
func (e *session) wording(back *strings.Replacer) sight {
	var texts, ranges []string
	for entry := range e.p.Value().Texts() {
		texts = append(texts, entry.Node.Text())
	}
	decorations, _ := e.p.Decorations() // other probes report the errors
	for _, r := range decorations {
		ranges = append(ranges, fmt.Sprint(r.Anchor, r.Focus))
	}
	tree, _ := e.p.Render()
	selection, _ := e.p.Editor().Selection()
	return sight{
		{"the text", back.Replace(strings.Join(texts, "¦"))},
		{"the selection", selection.String()},
		{"the list of decorations", strings.Join(ranges, " ")},
		{"the text in view", back.Replace(tree.Text())},
		commandsOf(e.p, e.c.name),
	}
}
