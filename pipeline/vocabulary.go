package pipeline

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
)

// vocabulary lets content outlive its extension. Slate's rules would take apart an inline that nobody calls
// inline, so this remembers what each type of element was, and answers for those that no extension claims.
type vocabulary struct {
	ed *editor.Editor
	knowledge
	// saved is what to go back to if the running action fails.
	saved   *knowledge
	probing bool // asking the extensions alone
	last    model.Props
}

type knowledge struct {
	kinds   map[string][]kind // by type; several only if the answers depend on other properties
	orphans int
}

// change comes before any write, which it makes part of the running action.
func (v *vocabulary) change() {
	if v.saved != nil {
		return
	}
	v.saved = &knowledge{v.kinds, v.orphans}
	v.kinds = make(map[string][]kind, len(v.kinds))
	for typ, kinds := range v.saved.kinds {
		v.kinds[typ] = slices.Clone(kinds)
	}
	private.Of(v.ed).Wrote(v)
}

// Settle ends an action that changed the vocabulary.
func (v *vocabulary) Settle(keep bool) {
	if !keep {
		v.knowledge, v.last = *v.saved, model.Props{}
	}
	v.saved = nil
}

type traits struct{ inline, void, markable bool }

type kind struct {
	traits
	sample *model.Node
	// orphan says that the traits are remembered or guessed, since no extension claims the sample.
	orphan, guessed bool
}

func (v *vocabulary) install(ed *editor.Editor) {
	v.ed = ed
	m := &ed.Methods
	m.IsInline = func(n *model.Node) bool { return v.orphans > 0 && v.recall(n).inline }
	m.IsVoid = func(n *model.Node) bool { return v.orphans > 0 && v.recall(n).void }
	m.MarkableVoid = func(n *model.Node) bool { return v.orphans > 0 && v.recall(n).markable }

	apply, insertFragment := m.Apply, m.InsertFragment
	m.Apply = func(op model.Operation) error {
		switch {
		case op.Type == model.InsertNode && op.Node.IsElement():
			v.learn(op.Node, false, false)
			v.learnBelow(op.Node, false)
		case op.Type == model.SetNode && op.NewProps.Has("type"):
			if n := ed.Value().Get(op.Path); n.IsElement() {
				v.learn(n.With(op.NewProps), false, false)
			}
		}
		return apply(op)
	}
	m.InsertFragment = func(fragment []*model.Node) error {
		for _, n := range fragment {
			v.learnBelow(n, true)
		}
		return insertFragment(fragment)
	}
}

func (v *vocabulary) recall(n *model.Node) traits {
	if v.probing {
		return traits{}
	}
	var found traits
	kinds := v.kinds[n.Type()]
	for _, k := range kinds {
		switch {
		case len(kinds) > 1 && !sameKeys(k.sample.Props(), n.Props()):
		case !k.orphan:
			return traits{}
		default:
			found = k.traits
		}
	}
	return found
}

func sameKeys(a, b model.Props) bool {
	for key := range a.All() {
		if !b.Has(key) {
			return false
		}
	}
	return a.Len() == b.Len()
}

// ask returns what the extensions say of an element.
func (v *vocabulary) ask(n *model.Node) traits {
	v.probing = true
	t := traits{inline: v.ed.IsInline(n), void: v.ed.IsVoid(n)}
	t.markable = t.void && v.ed.MarkableVoid(n)
	v.probing = false
	return t
}

// learnBelow notes the elements in a tree. Stored content was valid where it was written, so with stored,
// an unknown element beside a text is taken for an inline, and one at the top for a block.
func (v *vocabulary) learnBelow(parent *model.Node, stored bool) {
	besideText := stored && parent.IsElement() && holdsText(parent)
	for _, n := range parent.Children() {
		if n.IsElement() {
			v.learn(n, besideText && (n.ChildCount() == 0 || holdsText(n)), parent.IsDocument())
			v.learnBelow(n, stored)
		}
	}
}

func holdsText(n *model.Node) bool {
	for _, child := range n.Children() {
		if child.IsText() {
			return true
		}
	}
	return false
}

func (v *vocabulary) learn(n *model.Node, looksInline, isBlock bool) {
	if !looksInline && !isBlock && n.Props() == v.last && n.Props().Len() > 0 {
		return
	}
	v.last = n.Props()
	learned := kind{traits: v.ask(n), sample: n}
	claimed := learned.traits != traits{}
	if !claimed && looksInline {
		learned.traits, learned.orphan, learned.guessed = traits{inline: true, void: n.Text() == ""}, true, true
	}
	for i, k := range v.kinds[n.Type()] {
		switch {
		case learned.guessed && k.inline:
			if k.guessed && k.void && !learned.void { // one with text shows that the type is not void
				v.change()
				v.kinds[n.Type()][i].void = false
			}
			return
		case k.traits == learned.traits, !claimed && !looksInline && k.orphan && (!isBlock || !k.inline):
			return
		}
	}
	v.change()
	v.kinds[n.Type()] = append(v.kinds[n.Type()], learned)
	if learned.orphan {
		v.orphans++
	}
}

// review asks a new set of extensions about one element of each kind.
func (v *vocabulary) review() {
	v.last = model.Props{}
	orphans := 0
	for typ, kinds := range v.kinds {
		for i, k := range kinds {
			now := v.ask(k.sample)
			if k.orphan = now == (traits{}) && k.traits != now; k.orphan {
				orphans++
			} else {
				k.traits, k.guessed = now, false
			}
			if k != kinds[i] {
				v.change()
				v.kinds[typ][i] = k
			}
		}
	}
	v.orphans = orphans
}
