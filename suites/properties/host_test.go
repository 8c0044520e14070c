package properties

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// The steps here are a host's, not a user's.

func (w *world) update(d dice, lit fuse) {
	list := drawList(d, w.complete)
	rigged := w.rigged(d, list)
	a := action{name: fmt.Sprint("update to ", namesOf(rigged)), run: func(p *pipe) error { return p.Update(rigged...) }}
	if lit.left == 0 && d.oneIn(3) {
		a = action{name: a.name + ", inside an action", run: func(p *pipe) error {
			return p.Editor().Do(func() error { return p.Update(rigged...) })
		}}
	}
	order := w.main.Explain().Order
	if w.attempt(a, lit) {
		w.requireNoError(w.twin.Update(list...))
		w.grown = w.grown || slices.ContainsFunc(list, func(x ext.Extension) bool { return !w.has(x.Name) })
		w.list = list
	} else {
		w.require(slices.Equal(order, w.main.Explain().Order), "a failed update changed the list")
	}
	w.checkInvariants()
}

func (w *world) holdRef(at model.Range) {
	w.log("hold a ref to %s", at)
	for _, p := range []*pipe{w.main, w.twin} {
		w.refs[p] = append(w.refs[p], editor.NewRef(p.Editor(), at, model.Inward))
	}
}

func (w *world) setValue(d dice, lit fuse) {
	doc, before := model.Document(w.fragment(d)...), w.main.Value()
	a := action{name: "SetValue " + show(doc), run: func(p *pipe) error { return p.SetValue(doc) }}
	if w.attempt(a, lit) {
		w.requireNoError(a.run(w.twin))
		if now := w.main.Value(); now != before {
			w.loaded, w.floor, w.changes = now, now, nil
		}
	}
	w.checkInvariants()
}

func (w *world) editUnsaved(a action, lit fuse) {
	before := w.main.Value()
	w.do(action{name: a.name + ", without saving", run: func(p *pipe) error {
		return history.WithoutSaving(p.Editor(), func() error { return a.run(p) })
	}}, lit)
	if w.main.Value() != before {
		w.floor, w.unsaved = nil, true
	}
}
