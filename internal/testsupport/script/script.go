// Package script is a user's session as data, so that it can be drawn at random, shrunk, printed and replayed.
package script

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
)

// Verb is a kind of step.
type Verb string

// The verbs, and the fields of a Step that each uses. A place counts the document's caret positions,
// round and round, so that a step fits any document.
const (
	Type      Verb = "type"       // Text
	Press     Verb = "press"      // Text is a hotkey
	Compose   Verb = "compose"    // Text
	Paste     Verb = "paste"      // Text
	Mark      Verb = "mark"       // Text is the mark, which is toggled
	Command   Verb = "command"    // Text is its name
	Select    Verb = "select"     // From and To are places
	Click     Verb = "click"      // From is a place
	Drag      Verb = "drag"       // From is the place that the selection is dropped at
	PasteData Verb = "paste-data" // From is the index of the data
	PasteBack Verb = "paste-clipboard"
	Copy      Verb = "copy"
	Cut       Verb = "cut"
	Undo      Verb = "undo"
	Redo      Verb = "redo"
	Focus     Verb = "focus"
	Blur      Verb = "blur"

	Run         Verb = "run"          // Text is a declared command, and Value what its prompt gets
	Input       Verb = "input"        // Text is the type of an input event
	Handle      Verb = "handle"       // Text is a DOM event, which goes to every rendered handler of it
	PasteHTML   Verb = "paste-html"   // Text is the HTML, and Value the plain text
	PasteFile   Verb = "paste-file"   // Text is the file's name, and Value its media type
	DoubleClick Verb = "double-click" // From is a place
	ModClick    Verb = "mod-click"    // From is a place
	Unsaved     Verb = "unsaved"      // the host inserts Text at the place From or, with no Text, deletes the character there
	Load        Verb = "load"         // Text is the markup of a new value
	Drop        Verb = "drop"         // Text comes from outside, and is dropped at the place From
	RemoveBlock Verb = "remove-block" // From counts the top-level blocks, round and round
	Miss        Verb = "miss"         // a click and a drop where there is no place in the text
	Deselect    Verb = "deselect"
	ReadOnly    Verb = "read-only"
	Wait        Verb = "wait" // for posted work, which is then run
)

// Step is one thing that a user does.
type Step struct {
	Verb        Verb
	Text, Value string
	From, To    int
}

// arguments returns the fields that the verb uses, or false if there is no such verb.
func (s *Step) arguments() (format string, fields []any, ok bool) {
	switch s.Verb {
	case Type, Press, Compose, Paste, Mark, Command, Input, Handle, Load:
		return " %q", []any{&s.Text}, true
	case Run, PasteHTML, PasteFile:
		return " %q %q", []any{&s.Text, &s.Value}, true
	case Unsaved, Drop:
		return " %d %q", []any{&s.From, &s.Text}, true
	case Select:
		return " %d %d", []any{&s.From, &s.To}, true
	case Click, DoubleClick, ModClick, Drag, PasteData, RemoveBlock:
		return " %d", []any{&s.From}, true
	case PasteBack, Copy, Cut, Undo, Redo, Focus, Blur, Miss, Deselect, ReadOnly, Wait:
		return "", nil, true
	}
	return "", nil, false
}

func (s Step) String() string {
	_, fields, _ := s.arguments()
	words := []string{string(s.Verb)}
	for _, field := range fields {
		switch field := field.(type) {
		case *string:
			words = append(words, strconv.Quote(*field))
		case *int:
			words = append(words, strconv.Itoa(*field))
		}
	}
	return strings.Join(words, " ")
}

// Script is a document, as markup, and the steps taken in it.
type Script struct {
	Start string
	Steps []Step
}

// String returns the markup and the steps, a line each.
func (s Script) String() string {
	lines := []string{s.Start}
	for _, step := range s.Steps {
		lines = append(lines, step.String())
	}
	return strings.Join(lines, "\n")
}

// Parse reads what String wrote.
func Parse(text string) (Script, error) {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	s := Script{Start: lines[0]}
	if _, _, err := notation.Parse(s.Start); err != nil {
		return s, err
	}
	for i, line := range lines[1:] {
		line = strings.TrimSpace(line)
		verb, _, _ := strings.Cut(line, " ")
		step := Step{Verb: Verb(verb)}
		format, fields, ok := step.arguments()
		if !ok {
			return s, fmt.Errorf("line %d: there is no step %q", i+2, verb)
		}
		if _, err := fmt.Sscanf(line, verb+format+"\n", fields...); err != nil {
			return s, fmt.Errorf("line %d: %s: %w", i+2, line, err)
		}
		if step.From < 0 || step.To < 0 {
			return s, fmt.Errorf("line %d: %s: a number is negative", i+2, line)
		}
		s.Steps = append(s.Steps, step)
	}
	return s, nil
}

// Places returns every place between two characters of a document, in order.
func Places(doc *model.Node) (places []model.Point) {
	for entry := range doc.Texts() {
		text := entry.Node.Text()
		for _, at := range boundaries(text) {
			places = append(places, model.Point{Path: entry.Path, Offset: model.Length(text[:at])})
		}
	}
	return places
}
