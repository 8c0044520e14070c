package script

import "math/rand/v2"

// Source is what scripts are drawn from, besides what every editor has.
type Source struct {
	Docs, Text, Hotkeys, Commands []string
	// Data counts the things that PasteData can paste.
	Data int
}

var (
	docs = []string{
		`<p>|</p>`,
		`<p>one two|</p><p>three</p><p/>`,
		`<p>a <b>bo|ld</b> and <link url="https://example.com/">a link</link>.</p><p><i>The end</i></p>`,
		`<heading-one>[Ti]tle</heading-one><bulleted-list><list-item>one</list-item><list-item>two</list-item></bulleted-list><p>after</p>`,
		`<p>café cafe\u0301 😀 👩‍👩‍👧 日本語 a|</p><block-quote>😀İß one</block-quote>`,
	}
	texts = []string{"a", "b", "e", "A", "1", " ", " ", ".", "one", "two words ", "é", "e\u0301", "😀", "👍🏽", "語", "\n",
		"@", "#", "- ", "> ", "*", "/", ":", "(", `"`, "<&", "--"}
	pastes    = []string{"pasted", "two\nlines", "\n", "https://example.com/page", "😀 e\u0301"}
	editKeys  = []string{"Enter", "Enter", "Backspace", "Backspace", "Backspace", "Delete", "Delete", "Shift+Enter", "Ctrl+Backspace", "Ctrl+Delete"}
	otherKeys = []string{"Left", "Right", "Up", "Down", "Shift+Left", "Shift+Right", "Ctrl+Left", "Tab", "Shift+Tab", "Esc", "Home", "End",
		"Mod+a", "Mod+b", "Mod+i", "Mod+u", "Mod+k", "Mod+z", "Mod+z", "Mod+Shift+z", "Mod+Enter"}
	marks = []string{"bold", "italic"}
)

// Draw returns a script of up to the given number of steps. Half of each choice goes to what the source adds.
func (src Source) Draw(r *rand.Rand, steps int) Script {
	s := Script{Start: pick(r, docs, src.Docs)}
	for range steps - r.IntN(steps)/2 {
		s.Steps = append(s.Steps, src.step(r))
	}
	return s
}

func pick[T any](r *rand.Rand, usual, own []T) T {
	if len(own) > 0 && r.IntN(2) == 0 {
		usual = own
	}
	return usual[r.IntN(len(usual))]
}

func (src Source) step(r *rand.Rand) Step {
	const places = 100
	place := r.IntN(places)
	switch n := r.IntN(93); {
	case n < 12 && len(src.Commands) > 0:
		return Step{Verb: Command, Text: pick(r, src.Commands, nil)}
	case n >= 12 && n < 18 && src.Data > 0:
		return Step{Verb: PasteData, From: r.IntN(src.Data)}
	case n < 34:
		return Step{Verb: Type, Text: pick(r, texts, src.Text)}
	case n < 48:
		return Step{Verb: Press, Text: pick(r, editKeys, nil)}
	case n < 60:
		return Step{Verb: Press, Text: pick(r, otherKeys, src.Hotkeys)}
	case n < 65:
		return Step{Verb: Select, From: place, To: place}
	case n < 70:
		return Step{Verb: Select, From: place, To: pick(r, []int{place + 1, place + 3, r.IntN(places)}, nil)}
	case n < 73:
		return Step{Verb: Paste, Text: pick(r, pastes, src.Text)}
	case n < 75:
		return Step{Verb: Mark, Text: pick(r, marks, nil)}
	case n < 76:
		return Step{Verb: Compose, Text: pick(r, []string{"語", "é"}, src.Text)}
	case n < 79:
		return Step{Verb: pick(r, []Verb{Click, Drag}, nil), From: place}
	case n < 85:
		return Step{Verb: pick(r, []Verb{Copy, Cut, PasteBack, PasteBack, Focus, Blur}, nil)}
	}
	return Step{Verb: pick(r, []Verb{Undo, Undo, Redo}, nil)}
}
