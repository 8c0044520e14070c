package pipeline

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// vocabulary lets content outlive its extension. Slate's rules would take apart an inline that nobody calls
// inline, so this remembers what each type of element was, and answers for those that no extension claims.
type vocabulary struct {
	ed      *editor.Editor
	kinds   map[string][]*kind // by type; several only if the answers depend on other properties
	orphans int
	probing bool // asking the extensions alone
	last    model.Props
}

type traits struct{ inline, void, markable bool }

type kind struct {
	traits
	sample *model.Node
	// orphan says that the traits are remembered or guessed, since no extension claims the sample.
	orphan, guessed bool
}

func (v *vocabulary) install(ed *editor.Editor) {
	v.ed, v.kinds = ed, map[string][]*kind{}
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
	kinds := v.kinds[n.Type()]
	for _, k := range kinds {
		switch {
		case learned.guessed && k.inline:
			k.void = k.void && (learned.void || !k.guessed) // one with text shows that the type is not void
			return
		case k.traits == learned.traits, !claimed && !looksInline && k.orphan && (!isBlock || !k.inline):
			return
		}
	}
	v.kinds[n.Type()] = append(kinds, &learned)
	if learned.orphan {
		v.orphans++
	}
}

// review asks a new set of extensions about one element of each kind.
func (v *vocabulary) review() {
	v.orphans, v.last = 0, model.Props{}
	for _, kinds := range v.kinds {
		for _, k := range kinds {
			now := v.ask(k.sample)
			if k.orphan = now == (traits{}) && k.traits != now; k.orphan {
				v.orphans++
			} else {
				k.traits, k.guessed = now, false
			}
		}
	}
}
