package properties

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

// The steps here are a host's, not a user's.

func (w *world) update(d dice, lit fuse) {
	list, version := w.drawList(d), w.main.Editor().Version()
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
		w.alone = w.alone && !slices.ContainsFunc(list, func(x ext.Extension) bool { return !w.has(x.Name) })
		if w.list = list; d.oneIn(2) {
			w.do(edit((*editor.Editor).Normalize, "Normalize"), fuse{})
		}
	} else {
		w.require(slices.Equal(order, w.main.Explain().Order), "a failed update changed the list")
	}
	w.endStep(version)
}

func (w *world) holdRef(at model.Range) {
	w.log("hold a ref to %s", at)
	for _, p := range []*pipe{w.main, w.twin} {
		w.refs[p] = append(w.refs[p], editor.NewRef(p.Editor(), at, model.Inward))
	}
}

func (w *world) setValue(d dice, lit fuse) {
	doc, before := model.Document(copies(w.fragment(d))...), w.main.Value()
	a := action{name: "SetValue " + show(doc), run: func(p *pipe) error { return p.SetValue(doc) }}
	if w.attempt(a, lit) {
		w.requireNoError(a.run(w.twin))
		if now := w.main.Value(); now != before {
			w.loaded, w.changes = now, nil
			w.restart()
		}
	}
	w.checkInvariants()
}

func (w *world) editUnsaved(d dice, lit fuse) {
	a, letters := w.drawTransform(d), map[rune]bool{}
	switch letter := w.newLetter(letters); d.IntN(4) {
	case 0, 1:
		a = transform(func(ed *editor.Editor, opts editor.InsertOptions) error { return ed.InsertTextAt(letter, opts) },
			"InsertTextAt "+letter, editor.InsertOptions{At: d.point()})
	case 2:
		line := []*model.Node{model.Element("paragraph", model.Text(letter))}
		a = transform(func(ed *editor.Editor, opts editor.InsertNodesOptions) error { return ed.InsertNodes(line, opts) },
			"InsertNodes "+letter, editor.InsertNodesOptions{At: pick[model.Location](d, d.point(), d.point().Path[:1])})
	}
	before := w.main.Value()
	w.do(action{name: a.name + ", without saving", run: func(p *pipe) error {
		return history.WithoutSaving(p.Editor(), func() error { return a.run(p) })
	}}, lit)
	w.alone = w.alone && w.main.Value() == before
	for letter := range letters {
		if strings.ContainsRune(w.main.Value().Text(), letter) {
			w.added[letter] = true
		}
	}
}

// finishUploads is the only step that runs posted work, so no upload is under way outside it.
func (w *world) finishUploads() {
	w.log("finish the uploads")
	version := w.main.Editor().Version()
	for _, ed := range []*editor.Editor{w.main.Editor(), w.twin.Editor()} {
		w.requireNoError(ed.RunPosted())
		for slices.ContainsFunc(uploads.List(ed), func(u uploads.Upload) bool { return u.Status == uploads.Waiting || u.Status == uploads.Running }) {
			runtime.Gosched()
		}
		w.requireNoError(ed.RunPosted())
	}
	w.log("  → %s", state(w.main))
	w.require(!w.has(uploads.Name) || !uploadKey.MatchString(w.main.Value().String()), "a finished upload has no URL in the document")
	w.alone = w.alone && w.main.Editor().Version() == version
	w.endStep(version)
}
