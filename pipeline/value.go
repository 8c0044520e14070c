package pipeline

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/morph"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// Value returns the document.
func (p *Pipeline) Value() *model.Node { return p.ed.Value() }

// SetValue replaces the document, for a host that controls it. A value changes nothing if it equals the document
// once it is normalized and the OnChange hooks have answered it, or equals one of the [ext.StoredForms]. So a host
// may hand back the latest value that OnChange gave it. An earlier one is another document.
//
// Any other value is a new start: it cannot be undone, refs are released, and the selection goes to the nearest
// place in it. OnChange hears of it only if normalizing changed it. To keep the history, see [Pipeline.Revise].
func (p *Pipeline) SetValue(doc *model.Node) error {
	before := p.ed.Value()
	selection, selected := p.ed.Selection()
	loading := p.loading
	defer func() {
		if p.shared.Busy() && p.ed.Value() == before { // taken back, in an action that goes on
			p.loading = loading
		}
	}()
	return p.unlessSame(doc, func() error {
		p.loading = doc
		return p.load(doc, func() error {
			if !selected {
				return nil
			}
			return p.selectNearest(before, selection)
		})
	})
}

// Revise turns the document into another version of it, such as a server's, by the minimal edit of
// [editor.Editor.SetChildren]. The edit comes from [editor.FromUnsaved], so the user's history is kept and the
// revision cannot be undone. The selection and refs follow their text. A value that would change nothing in
// [Pipeline.SetValue] changes nothing here either.
func (p *Pipeline) Revise(doc *model.Node) error {
	doc = editor.New(editor.Options{Value: doc}).Value() // nil and a lone block mean what they do in loading
	return p.unlessSame(doc, func() error {
		p.declared.Revise(doc)
		return p.ed.DoAs(editor.FromUnsaved, func() error { return p.ed.Rewrite(nil, doc) })
	})
}

// unlessSame runs an edit toward a value, and takes it back if that proves to be the document in another form.
func (p *Pipeline) unlessSame(doc *model.Node, edit func() error) error {
	forms := []*model.Node{p.ed.Value()}
	if doc.Equal(forms[0]) {
		return nil
	}
	return p.shared.Attempt(func() error {
		if forms = append(forms, p.storedForms()...); slices.ContainsFunc(forms, doc.Equal) {
			return nil
		}
		return edit()
	}, func() bool { return !slices.ContainsFunc(forms, p.ed.Value().Equal) })
}

func (p *Pipeline) storedForms() (forms []*model.Node) {
	for name, stored := range ext.StoredForms.All(p.ed) {
		caller := p.shared.Enter(&private.Site{Extension: name, Hook: "StoredForms"})
		if form := stored(p.ed); form != nil {
			forms = append(forms, form)
		}
		p.shared.Enter(caller)
	}
	return forms
}

// loadFirst keeps a selection that a pre plugin made.
func (p *Pipeline) loadFirst(doc *model.Node) error {
	_, selected := p.ed.Selection()
	return p.load(doc, func() error {
		if !selected {
			return nil
		}
		return p.ensureSelection()
	})
}

func (p *Pipeline) load(doc *model.Node, reselect func() error) error {
	return p.ed.DoAs(editor.FromLoad, func() error {
		if err := p.ed.Reset(doc); err != nil {
			return err
		}
		p.declared.Load(p.ed.Value())

		// Repairing what was loaded is not an edit, so Apply hooks such as history do not see it.
		apply := p.ed.Methods.Apply
		p.ed.Methods.Apply = p.baseApply
		defer func() { p.ed.Methods.Apply = apply }()
		if err := p.ed.Normalize(); err != nil {
			return err
		}
		return reselect()
	})
}

func (p *Pipeline) ensureSelection() error {
	if _, ok := p.ed.Selection(); ok {
		return nil
	}
	end, err := p.ed.End(model.Path{})
	if err != nil {
		return err
	}
	return p.ed.Select(end)
}

// selectNearest carries a selection over from an earlier document.
func (p *Pipeline) selectNearest(before *model.Node, selection model.Range) error {
	anchor, ok := morph.Place(p.ed, before, p.ed.Value(), selection.Anchor)
	if !ok {
		return nil
	}
	focus := anchor
	if !selection.IsCollapsed() {
		focus, _ = morph.Place(p.ed, before, p.ed.Value(), selection.Focus)
	}
	return p.ed.Select(model.Range{Anchor: anchor, Focus: focus, Props: selection.Props})
}
