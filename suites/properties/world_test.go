package properties

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/samber/lo"
	"pgregory.net/rapid"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// TestMain sets defaults that the command line may override.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func TestTheWholeSystem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		salt := rapid.Uint64().Draw(t, "salt")*31 + rapid.Uint64().Draw(t, "pepper")
		doc := anyDoc.Draw(t, "doc")
		play(t, doc, salt, slices.Concat(rapid.SliceOfN(rapid.SliceOfN(rapid.Uint64(), 1, 8), 1, 12).Draw(t, "steps")...))
	})
}

type failer interface {
	Fatalf(format string, args ...any)
}

// play takes a step for each seed.
func play(t failer, doc *model.Node, salt uint64, seeds []uint64) {
	w := newWorld(t, doc, dice{Rand: rand.New(rand.NewPCG(salt, 0))})
	defer w.close()
	for _, seed := range seeds {
		w.step(dice{rand.New(rand.NewPCG(salt, seed+1)), w.main.Value()})
	}
	w.finish()
}

// world is one run. Failures are injected into main. twin is spared them and the actions that they stop,
// and is not rendered until the end: the two must never differ.
type world struct {
	t          failer
	main, twin *pipeline.Pipeline
	refs       map[*pipeline.Pipeline][]*editor.Ref[model.Range]
	fuse       fuse
	list       []ext.Extension // the builtins in force
	clipboards map[*pipeline.Pipeline]*view.Data
	journal    []func() string
	reported   []error

	// first is the document that the run began with. The changes lead on from loaded, the host's last value.
	first, loaded *model.Node
	changes       []editor.Change
	ledger
	repairs int
	// complete says that every list has had every builtin, and uploaded that a file was pasted.
	complete, uploaded bool
	// mixed says that strangers' extensions come and go.
	mixed bool
}

func show(nodes ...*model.Node) (markup string) {
	for _, n := range nodes {
		markup += notation.Format(n, nil)
	}
	return markup
}

// snapshot is an editor at one moment. It is put into words only for a failure.
type snapshot struct {
	doc       *model.Node
	selection *model.Range
	rest      string
}

func state(p *pipeline.Pipeline) snapshot {
	return snapshot{doc: p.Value(), selection: notation.Selected(p.Editor().Selection())}
}

func (s snapshot) String() string { return notation.Format(s.doc, s.selection) + s.rest }

func (w *world) require(ok bool, format string, args ...any) {
	if !ok {
		lines := lo.Map(w.journal, func(line func() string, _ int) string { return line() })
		w.t.Fatalf("%s\n\nafter:\n%s", fmt.Sprintf(format, args...), strings.Join(lines, "\n"))
	}
}

func (w *world) log(format string, args ...any) {
	w.journal = append(w.journal, func() string { return fmt.Sprintf(format, args...) })
}

func (w *world) has(name string) bool {
	return slices.ContainsFunc(w.list, func(x ext.Extension) bool { return x.Name == name })
}

func newWorld(t failer, doc *model.Node, d dice) *world {
	w := &world{t: t, complete: d.oneIn(2), mixed: d.oneIn(2), refs: map[*pipe][]*editor.Ref[model.Range]{}, clipboards: map[*pipe]*view.Data{}}
	w.list, w.added = w.drawList(d), map[rune]bool{}
	w.log("load %s\n  with %v", snapshot{doc: doc}, namesOf(w.list))
	report := func(err error) { w.reported = append(w.reported, err) }
	opts := pipeline.Options{Value: doc, OnError: report, OnChange: func(change editor.Change) {
		if w.changes = append(w.changes, change); w.start != nil {
			w.note(change)
		}
	}}
	if d.oneIn(8) {
		opts.Tracer = func(pipeline.Trace) {}
	}
	var errs [2]error
	w.main, errs[0] = pipeline.New(opts, w.rigged(d, w.list)...)
	w.twin, errs[1] = pipeline.New(pipeline.Options{Value: doc, OnError: report}, w.list...)
	w.require(errors.Join(errs[:]...) == nil, "New: %v", errs)
	w.first = w.main.Value()
	w.loaded, w.changes = w.first, nil
	w.restart()
	w.log("  → %s", state(w.main))
	w.checkInvariants()
	d.doc = w.first
	w.do(selecting(d.point()), fuse{})
	return w
}

// rigged adds main's own extensions to a list.
func (w *world) rigged(d dice, list []ext.Extension) []ext.Extension {
	list = slices.Insert(slices.Clone(list), d.IntN(len(list)+1), faulty(&w.fuse, d.oneIn(3)))
	for i, x := range list {
		if x.Teardown != nil {
			list[i].Teardown = func(ed *editor.Editor) error {
				w.fuse.left = 0 // by now the update has gone through, whatever fails
				return x.Teardown(ed)
			}
		}
	}
	return slices.Insert(list, 0, watcher(&w.repairs, list))
}

func (w *world) close() {
	w.fuse = fuse{}
	_, _ = w.main.Close(), w.twin.Close() // finish has checked it, unless the run failed before
}

func (w *world) step(d dice) {
	var lit fuse
	if d.oneIn(5) {
		lit = fuse{left: 1 + d.IntN(pick(d, 3, 10, 40)), panics: d.oneIn(2)}
	}
	switch n := d.IntN(100); {
	case n >= 92 && w.mixed:
		w.editUnsaved(d, lit)
	case n >= 86 && w.uploaded:
		w.finishUploads()
	case n < 8:
		w.update(d, lit)
	case n < 10:
		w.holdRef(d.span())
	case n < 11:
		w.checkFailingRenderer(1 + d.IntN(10))
	case n < 12:
		readOnly := !w.main.ReadOnly() && d.oneIn(2)
		w.log("read-only: %t", readOnly)
		w.main.SetReadOnly(readOnly)
		w.twin.SetReadOnly(readOnly)
	case n < 13 && d.oneIn(2):
		w.setValue(d, lit)
	case n < 13:
		w.editUnsaved(d, lit)
	case n < 15:
		a := w.drawAction(d)
		w.attempt(action{name: a.name + ", then the host fails", run: func(p *pipe) error {
			return p.Editor().Do(func() error {
				if err := a.run(p); err != nil {
					return err
				}
				panic(errHost)
			})
		}}, fuse{})
	default:
		w.do(w.drawAction(d), lit)
	}
	if d.oneIn(2) {
		w.checkRender(d.oneIn(4))
	}
}

var errHost = errors.New("the host failed")

// attempt runs an action on main, and reports whether it went through. If not, nothing may have changed.
func (w *world) attempt(a action, lit fuse) bool {
	w.log("%s", a.name)
	before, changes, clipboard := w.describe(w.main), len(w.changes), w.clipboards[w.main]
	w.fuse = lit
	err := a.run(w.main)
	blown := w.fuse.blown
	w.fuse = fuse{}

	// A hook that fails while a copy is drawn as HTML costs only the look, and is reported on the side.
	aside := blown && !errors.Is(err, errInjected) && slices.ContainsFunc(w.reported, func(err error) bool { return errors.Is(err, errInjected) })
	if aside {
		blown, w.reported = false, nil
	}
	if !blown && !errors.Is(err, errHost) && !errors.Is(err, editor.ErrRefused) {
		w.requireNoError(err)
		w.log("  → %s", state(w.main))
		return true
	}
	w.log("  fails: %v", err)
	w.clipboards[w.main] = clipboard
	if hook, ok := errors.AsType[*pipeline.HookError](err); blown {
		w.require(ok && hook.Extension == faultyName && errors.Is(err, errInjected), "the injected failure came back as %v", err)
	}
	w.requireAlike("a failed action changed the editor", "before", before, "after", w.describe(w.main))
	w.require(w.main.Value() == before.doc && len(w.changes) == changes, "a failed action replaced the document, or was announced")
	return false
}

func (w *world) requireNoError(err error) {
	if panicked, ok := errors.AsType[*editor.PanicError](err); ok {
		w.require(false, "%v\n%s", err, panicked.Stack)
	}
	w.require(err == nil, "a valid call failed: %v", err)
}

func (w *world) do(a action, lit fuse) {
	version, repairs := w.main.Editor().Version(), w.repairs
	if w.attempt(a, lit) {
		w.requireNoError(a.run(w.twin))
		w.uploaded = w.uploaded || a.uploads
		w.require(!w.alone || !a.travels || w.repairs == repairs, "undo or redo led to a document that needed repair")
	}
	w.endStep(version)
}

// endStep is given the editor's version from before the step.
func (w *world) endStep(version uint64) {
	if !w.has(history.Name) && w.main.Editor().Version() != version {
		w.restart()
	}
	w.checkInvariants()
}
