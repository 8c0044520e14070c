package exttest

import (
	"slices"
	"strings"

	"github.com/samber/lo"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest/internal/imprint"
	"github.com/shale-editor/shale/ext/exttest/internal/watch"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/testsupport/script"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// A trial plays sessions that are chosen for one fault, and are as short as they can be. It starts with the extension alone.
var trials = []func(*checker){
	(*checker).tryUnmeantDrops,
	(*checker).tryUnevenDrops,
	(*checker).tryBypass,
	(*checker).tryLetters,
	(*checker).tryPredicates,
	(*checker).tryLooks,
	(*checker).tryStrangeContent,
	(*checker).tryCode,
	(*checker).tryHotkeys,
	(*checker).tryStrayProps,
	(*checker).tryNormalizer,
	(*checker).tryHTML,
	(*checker).tryClipboard,
	(*checker).tryIdleKeys,
	(*checker).tryArguments,
	(*checker).tryPastes,
	(*checker).tryCopies,
	(*checker).tryHostsEdits,
	(*checker).tryTyping,
	(*checker).tryToggles,
	(*checker).tryRivals,
	(*checker).tryKeptPlaces,
	(*checker).tryHandlers,
	(*checker).tryValidity,
	(*checker).tryIDs,
	(*checker).tryDeclaredLooks,
	(*checker).tryWrappers,
	(*checker).tryDecorations,
	(*checker).tryRules,
	(*checker).tryReplacing,
	(*checker).tryFreshSlots,
	(*checker).tryRetention,
	(*checker).tryUnkeyed,
	(*checker).tryIdleVariant,
	(*checker).tryStoredOptions,
}

// These are made only for the first build and its first variant.
var furtherTrials = []func(*checker){
	(*checker).tryEnabled,
	(*checker).tryDoubleBreaks,
	(*checker).tryDoubleExits,
	(*checker).tryDoubleKeys,
	(*checker).tryDoublePastes,
	(*checker).tryDrops,
	(*checker).trySigns,
	(*checker).tryPicks,
	(*checker).tryMenus,
	(*checker).tryDeadHandles,
	(*checker).tryMimics,
	(*checker).tryLookalikes,
	(*checker).tryOwnPastes,
	(*checker).tryOwnCopies,
	(*checker).tryPastedRest,
	(*checker).tryPrompts,
	(*checker).tryAnswers,
	(*checker).tryValues,
	(*checker).tryMoves,
	(*checker).tryEarlyReads,
	(*checker).tryMadeIDs,
	(*checker).tryOrigins,
	(*checker).tryFutileMakes,
	(*checker).tryExtent,
	(*checker).trySelections,
	(*checker).tryKeptHandlers,
	(*checker).trySearches,
	(*checker).tryIdleToggles,
	(*checker).tryLimits,
	(*checker).tryDismissal,
	(*checker).tryDirection,
	(*checker).tryLeafEdges,
	(*checker).tryRunes,
	(*checker).tryChords,
	(*checker).tryFilledVoids,
	(*checker).tryNeighbourhoods,
	(*checker).tryRepeats,
	(*checker).tryFlattening,
	(*checker).tryDuplicates,
	(*checker).tryLateWork,
	(*checker).tryRichPastes,
	(*checker).tryEarlyExits,
	(*checker).tryTallies,
	(*checker).trySoleBlocks,
	(*checker).tryMarkers,
	(*checker).tryHalfClipboards,
	(*checker).tryClipboardKeys,
	(*checker).trySources,
	(*checker).tryUnsharedProps,
}

// fate is what became of a session's last step.
type fate struct {
	calls []watch.Call
	// changed says that the step did something to the document, the selection, the marks or the clipboard.
	changed bool
	// stirred says that it changed the extension's state.
	stirred bool
	markup  string
	// before and doc are the document around the step, start and end have the selection too, and err is what the step returned.
	before, doc *model.Node
	start, end  watch.Stage
	operations  []model.Operation
	err         error
	clipboard   *view.Data
}

func (c *checker) fateWith(x ext.Extension, s script.Script) fate {
	e, calls := c.watched(s.Start, x)
	defer e.close()
	if e.p == nil {
		return fate{before: model.Document(), doc: model.Document()}
	}
	seen := func() string {
		return markupOf(e.p.Editor()) + e.p.Editor().Marks().String() + e.clipboard.Get(view.PlainText) + e.clipboard.Get(view.HTMLText)
	}
	_ = e.run(s.Steps[:len(s.Steps)-1]...)
	f, before, state := fate{before: e.p.Value(), start: watch.StageOf(e.p.Editor())}, seen(), e.heldState()
	*calls, e.changes = nil, nil
	f.err = e.run(s.Steps[len(s.Steps)-1])
	f.calls, f.changed, f.stirred = slices.Clone(*calls), seen() != before, e.heldState() != state
	f.markup, f.doc, f.end, f.clipboard = markupOf(e.p.Editor()), e.p.Value(), watch.StageOf(e.p.Editor()), e.clipboard
	for _, change := range e.changes {
		f.operations = append(f.operations, change.Operations...)
	}
	return f
}

func (c *checker) fate(doc string, steps ...script.Step) fate {
	return c.fateWith(c.build(), from(doc, steps...))
}

// has reports whether a word is in the document afterwards, as text or in a property, in any case.
func (f fate) has(word string) bool {
	return strings.Contains(strings.ToLower(f.doc.Text()+Markup(f.doc)), word)
}

// drop returns the call that swallowed the step, if nothing came of it. A click moves the caret in any case.
func (f fate) drop() (watch.Call, bool) {
	return lo.Find(f.calls, func(call watch.Call) bool {
		return call.Dropped() && !slices.Contains(listeners, call.Hook) && call.Hook != watch.Command && (!f.changed || call.Hook == "Click")
	})
}

// taken returns the call of a hook or a command that kept the step from the rest.
func (f fate) taken() (watch.Call, bool) {
	return lo.Find(f.calls, func(call watch.Call) bool {
		return !call.Passed && !call.Failed && !slices.Contains(listeners, call.Hook)
	})
}

// used reports whether the extension took the step, and did something with it.
func (f fate) used() bool {
	_, taken := f.taken()
	return taken && (f.changed || f.stirred)
}

// heldState leaves out the slots that hold their zero value, which are as good as none.
func (e *session) heldState() (state string) {
	for _, slot := range private.Of(e.p.Editor()).SlotsOf(e.c.name) {
		if value := valueOf(slot); !value.IsZero() {
			state += imprint.Of(value)
		}
	}
	return state
}

// within plays a session, and asks a question of the editor at its end. If that does not open, the answer is zero.
func within[T any](c *checker, x ext.Extension, s script.Script, ask func(*session) T) (answer T) {
	e := c.open(s.Start, x)
	defer e.close()
	if _ = e.run(s.Steps...); e.p == nil {
		return answer
	}
	return ask(e)
}

// hasOwnElements tells an extension that is about some content from one that may be about all blocks.
func hasOwnElements(x ext.Extension) bool {
	return slices.ContainsFunc(x.Elements, func(el schema.Element) bool { return el.Type != schema.ParagraphType })
}

func (c *checker) textAfter(s script.Script) string {
	return within(c, c.build(), s, func(e *session) string { return e.p.Value().Text() })
}
