package pipeline

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// Update gives the pipeline its whole list of extensions anew. If their names, order and keys are unchanged
// it does nothing, and the hooks in force stay. Otherwise the base methods are put back and every extension
// is applied again, on the same editor. The document is normalized again only if a block in it has become
// an inline or the reverse, or if a type in it has got a declaration with a Repair.
//
// If the list is refused, or a plugin or a Setup fails, the previous list stays in force. A failed Teardown
// is returned too, but does not stop the update. Inside an action, the update waits for the action's end.
func (p *Pipeline) Update(extensions ...ext.Extension) error {
	why, changed := findCause(p.list.given, extensions)
	if p.waiting = nil; !changed {
		return nil
	}
	next, err := newList(extensions, p.list)
	if err != nil {
		return err
	}
	if p.shared.Busy() {
		p.waiting = next
		return nil
	}
	return p.replace(next, why)
}

func (p *Pipeline) replace(next *list, why cause) error {
	previous := p.cause
	why.from, why.to = p.list, next
	p.cause = why
	p.reapplies++
	err := p.reapply(next, nil)
	if p.list == why.from {
		p.cause = previous
		p.reapplies--
	}
	return err
}

// maxUpdateChain stops a Setup or plugin that asks for a changed list each time it runs.
const maxUpdateChain = 100

func (p *Pipeline) runWaitingUpdate() {
	next := p.waiting
	if next == nil || p.updating {
		return
	}
	p.waiting = nil
	if p.updateChain++; p.updateChain > maxUpdateChain {
		p.ReportError(fmt.Errorf("%w: %d updates in a row each asked for another", editor.ErrRecursion, maxUpdateChain))
	} else if why, changed := findCause(p.list.given, next.given); changed {
		p.ReportError(p.replace(next, why))
	}
	p.updateChain--
}

// reapply makes next the list in force. A value, if given, is loaded before any Setup runs.
func (p *Pipeline) reapply(next *list, value *model.Node) error {
	previous, methods, handlers := p.list, p.ed.Methods, p.events
	var entered []*ext.Extension
	p.updating = true
	err := p.ed.Do(func() error {
		p.list = next
		misplaced, err := p.compose()
		if err != nil {
			return err
		}
		if value != nil {
			if err := p.loadFirst(value); err != nil {
				return err
			}
		}
		for x := range next.notIn(previous) {
			if err := p.runLifecycle(x, ext.Setup, x.Setup); err != nil {
				return err
			}
			entered = append(entered, x)
		}
		if misplaced {
			return p.ed.Normalize()
		}
		return nil
	})
	leaving := entered
	if err == nil {
		leaving = slices.Collect(previous.notIn(next))
		p.reportDeclarations(previous)
	} else {
		p.list = previous
		if p.ed.Do(func() error { _, err := p.compose(); return err }) != nil { // a plugin that worked before does not now
			p.ed.Methods, p.events = methods, handlers
		}
	}
	for _, x := range slices.Backward(leaving) {
		if failure := p.runLifecycle(x, ext.Teardown, x.Teardown); failure != nil {
			err = errors.Join(err, failure)
		}
	}
	p.updating = false
	p.whenSettled()
	return err
}

func (l *list) notIn(other *list) func(yield func(*ext.Extension) bool) {
	return func(yield func(*ext.Extension) bool) {
		for _, i := range l.order {
			x := &l.given[i]
			if unmoved := i < len(other.given) && other.given[i].Name == x.Name; !unmoved && other.named(x.Name) == nil && !yield(x) {
				return
			}
		}
	}
}

func (p *Pipeline) runLifecycle(x *ext.Extension, hook ext.Hook, fn func(*editor.Editor) error) error {
	if fn == nil {
		return nil
	}
	return p.ed.Do(func() error {
		p.shared.Enter(&private.Site{Extension: x.Name, Hook: string(hook)})
		return fn(p.ed)
	})
}

// compose resets the editor, and applies the list to it. It reports whether that changed the kind of any element.
func (p *Pipeline) compose() (misplaced bool, err error) {
	p.base.Restore()
	p.events, p.prober = p.baseEvents, nil
	p.shared.Declare(p.list.schema.Reporting(p.reportFailure), p.list.contributions)
	p.declared.Declare(p.list.schema)
	p.commands.Set = &p.list.commands
	p.chains.Compose(p.list.ordered, p.runPlugin)
	p.rules.Install(p.list.rules)
	misplaced = p.declared.Review()
	return misplaced, p.shared.Failure()
}

func (p *Pipeline) runPlugin(x *ext.Extension) {
	_ = p.runLifecycle(x, ext.Plugin, func(ed *editor.Editor) error { // a failure dooms the update's action
		x.Plugin(ed)
		return nil
	})
}
