package declared

import (
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// kinds answers the predicates: from the declarations, and for undeclared types from memory. Slate's rules
// would take apart an inline that nobody calls inline, so content could not otherwise outlive its extension.
type kinds struct {
	editor *editor.Editor
	schema *schema.Schema
	// hasTraits says that some type is declared inline or void.
	hasTraits bool
	// reached says that a question came down the chain of hooks to the base.
	reached bool
	knowledge
	// saved is what to go back to if the running action fails.
	saved   *knowledge
	probing bool // asking the extensions alone
	last    model.Props
	// recent is the last declared element that was asked about. The next is most often alike.
	recent recentKind
}

type recentKind struct {
	props model.Props
	traits
}

type knowledge struct {
	byType  map[string][]kind // by type; several only if the answers depend on other properties
	orphans int
}

// change comes before any write, which it makes part of the running action.
func (ks *kinds) change() {
	if ks.saved != nil {
		return
	}
	ks.saved = &knowledge{ks.byType, ks.orphans}
	ks.knowledge = ks.clone()
	private.Of(ks.editor).Wrote(ks)
}

func (k knowledge) clone() knowledge {
	byType := make(map[string][]kind, len(k.byType))
	for typ, known := range k.byType {
		byType[typ] = slices.Clone(known)
	}
	return knowledge{byType, k.orphans}
}

// Save returns a function that goes back to what is known now.
func (ks *kinds) Save() (restore func()) {
	known := ks.clone()
	return func() { ks.knowledge, ks.last = known, model.Props{} }
}

// Settle ends an action that changed what is known.
func (ks *kinds) Settle(keep bool) {
	if !keep {
		ks.knowledge, ks.last = *ks.saved, model.Props{}
	}
	ks.saved = nil
}

type traits struct{ inline, void, markable bool }

type kind struct {
	traits
	sample *model.Node
	// orphan says that the traits are remembered or guessed, since no extension claims the sample.
	orphan, guessed bool
	// repaired says that a declaration with a Repair is in force for it.
	repaired bool
	// wall is its last declaration, if that was isolating.
	wall *schema.Element
}

func (ks *kinds) installKinds(ed *editor.Editor) {
	ks.editor = ed
	m := &ed.Methods
	m.IsInline = func(n *model.Node) bool { return (ks.hasTraits || ks.orphans > 0) && ks.traitsOf(n).inline }
	m.IsVoid = func(n *model.Node) bool { return (ks.hasTraits || ks.orphans > 0) && ks.traitsOf(n).void }
	m.MarkableVoid = func(n *model.Node) bool { return (ks.hasTraits || ks.orphans > 0) && ks.traitsOf(n).markable }

	insertFragment := m.InsertFragment
	m.InsertFragment = func(fragment []*model.Node) error {
		for _, n := range fragment {
			ks.learnBelow(n, true)
		}
		return insertFragment(fragment)
	}
}

// Inserting notes the elements in nodes that are about to enter the document.
func (ks *kinds) Inserting(nodes []*model.Node) {
	for _, n := range nodes {
		if n.IsElement() {
			ks.learn(n, false, false)
			ks.learnBelow(n, false)
		}
	}
}

// Retyping notes an element with the type that it is about to get.
func (ks *kinds) Retyping(element *model.Node) { ks.learn(element, false, false) }

func (ks *kinds) declaredTraits(n *model.Node) (_ traits, declared bool) {
	if el := ks.schema.Element(n.Type()); el != nil {
		return traits{el.Inline, el.Void, el.Markable}, true
	}
	return traits{}, false
}

func (ks *kinds) traitsOf(n *model.Node) traits {
	ks.reached = true
	if props := n.Props(); props.Equal(ks.recent.props) && props != (model.Props{}) {
		ks.recent.props = props // its siblings most often share this very list, which compares at once
		return ks.recent.traits
	}
	t, declared := ks.declaredTraits(n)
	if declared {
		ks.recent = recentKind{n.Props(), t}
	}
	if declared || ks.probing || ks.orphans == 0 {
		return t
	}
	return ks.recall(n)
}

// IsClaimed reports whether an extension says that an element is inline or void.
func (ks *kinds) IsClaimed(n *model.Node) bool { return ks.ask(n) != traits{} }

func (ks *kinds) recall(n *model.Node) traits {
	var found traits
	known := ks.byType[n.Type()]
	for _, k := range known {
		switch {
		case len(known) > 1 && !sameKeys(k.sample.Props(), n.Props()):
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
func (ks *kinds) ask(n *model.Node) traits {
	ks.probing = true
	t := traits{inline: ks.editor.IsInline(n), void: ks.editor.IsVoid(n)}
	t.markable = t.void && ks.editor.MarkableVoid(n)
	ks.probing = false
	return t
}

// Load notes the elements of a new document. What was only guessed from earlier ones is forgotten.
func (ks *kinds) Load(doc *model.Node) { ks.load(doc, func(string) bool { return true }) }

// Revise is Load, but keeps the guesses about types that the document lacks, which an undo may bring back.
func (ks *kinds) Revise(doc *model.Node) {
	ks.load(doc, func(typ string) bool {
		for entry := range doc.Elements() {
			if entry.Node.Type() == typ {
				return true
			}
		}
		return false
	})
}

func (ks *kinds) load(doc *model.Node, guessAnew func(typ string) bool) {
	isGuess := func(k kind) bool { return k.guessed }
	for typ, known := range ks.byType {
		if slices.ContainsFunc(known, isGuess) && guessAnew(typ) {
			ks.change()
			ks.byType[typ] = slices.DeleteFunc(ks.byType[typ], isGuess)
			ks.orphans -= len(known) - len(ks.byType[typ])
		}
	}
	ks.last = model.Props{}
	ks.learnBelow(doc, true)
}

// learnBelow notes the elements in a tree. Stored content was valid where it was written, so with stored,
// an undeclared element beside a text is taken for an inline, and one at the top for a block.
func (ks *kinds) learnBelow(parent *model.Node, stored bool) {
	for _, child := range parent.Children() {
		if !child.IsText() {
			ks.learnChildren(parent, stored)
			return
		}
	}
}

func (ks *kinds) learnChildren(parent *model.Node, stored bool) {
	el := ks.schema.Element(parent.Type())
	besideText := stored && parent.IsElement() && (el == nil || el.Holds != schema.HoldsBlocks) && (el != nil && el.Inline || ks.holdsText(parent))
	for _, n := range parent.Children() {
		if n.IsElement() {
			looksInline := besideText && ks.schema.Element(n.Type()) == nil && (n.ChildCount() == 0 || ks.holdsText(n))
			ks.learn(n, looksInline, parent.IsDocument())
			ks.learnBelow(n, stored)
		}
	}
}

func (ks *kinds) holdsText(n *model.Node) bool {
	for _, child := range n.Children() {
		if t, _ := ks.declaredTraits(child); child.IsText() || t.inline {
			return true
		}
	}
	return false
}

func (ks *kinds) learn(n *model.Node, looksInline, isBlock bool) {
	mayRefuteGuess := isBlock && ks.orphans > 0
	isRepeat := !looksInline && !mayRefuteGuess && n.Props().Equal(ks.last) && n.Props().Len() > 0
	if ks.last = n.Props(); isRepeat {
		return
	}
	learned := kind{traits: ks.ask(n), sample: n, repaired: ks.hasRepair(n.Type()), wall: ks.Wall(n.Type())}
	claimed := learned.traits != traits{}
	if !claimed && looksInline {
		learned.traits, learned.orphan, learned.guessed = traits{inline: true, void: n.Text() == ""}, true, true
	}
	for i, k := range ks.byType[n.Type()] {
		switch {
		case learned.guessed && k.inline:
			if k.guessed && k.void && !learned.void { // one with text shows that the type is not void
				ks.change()
				ks.byType[n.Type()][i].void = false
			}
			return
		case k.traits == learned.traits, !claimed && !looksInline && k.orphan && (!isBlock || !k.inline):
			return
		}
	}
	ks.change()
	ks.byType[n.Type()] = append(ks.byType[n.Type()], learned)
	if learned.orphan {
		ks.orphans++
	}
}

var ofNoType = model.Element("shale-no-such-type", model.Text(""))

// Review asks a new set of extensions about one element of each kind, once they are applied.
// It reports whether one has turned from a block into an inline or back, which leaves it misplaced,
// or has got a Repair that it has not been held to.
func (ks *kinds) Review() (misplaced bool) {
	if m := &ks.editor.Methods; ks.hasTraits {
		ks.keepDeclared(&m.IsInline, func(t traits) bool { return t.inline })
		ks.keepDeclared(&m.IsVoid, func(t traits) bool { return t.void })
		ks.keepDeclared(&m.MarkableVoid, func(t traits) bool { return t.markable })
	}
	ks.last = model.Props{}
	orphans := 0
	for typ, known := range ks.byType {
		for i, k := range known {
			now := ks.ask(k.sample)
			if k.orphan = now == (traits{}) && k.traits != now && ks.schema.Element(typ) == nil; k.orphan {
				orphans++
			} else {
				misplaced = misplaced || k.inline != now.inline
				k.traits, k.guessed = now, false
			}
			k.repaired, k.wall = ks.hasRepair(typ), ks.Wall(typ)
			if misplaced = misplaced || k.repaired && !known[i].repaired; k != known[i] {
				ks.change()
				ks.byType[typ][i] = k
			}
		}
	}
	ks.orphans = orphans
	return misplaced
}

// Wall returns the declaration of an isolating type, also once its extension has left.
func (ks *kinds) Wall(typ string) *schema.Element {
	switch el, known := ks.schema.Element(typ), ks.byType[typ]; {
	case el == nil && len(known) > 0:
		return known[0].wall
	case el != nil && el.Isolating:
		return el
	}
	return nil
}

func (ks *kinds) hasRepair(typ string) bool {
	el := ks.schema.Element(typ)
	return el != nil && el.Repair != nil
}

// keepDeclared gets the declarations past a hook that never asks next. It speaks only of its own types.
func (ks *kinds) keepDeclared(predicate *func(*model.Node) bool, trait func(traits) bool) {
	hooks := *predicate
	ks.reached = false
	if hooks(ofNoType); !ks.reached {
		*predicate = func(n *model.Node) bool {
			t, _ := ks.declaredTraits(n)
			return trait(t) || hooks(n)
		}
	}
}
