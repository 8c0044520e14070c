package exttest

import (
	"fmt"
	"regexp"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/internal/testsupport/notation"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
	"github.com/shale-editor/shale/view"
)

// aspect is one thing that can be seen of an editor.
type aspect struct{ name, text string }

// sight is all that can be seen of an editor at one moment. Two editors behave alike if their sights are equal.
type sight []aspect

func markupOf(ed *editor.Editor) string {
	return notation.Format(ed.Value(), notation.Selected(ed.Selection()))
}

// see also returns the errors of rendering.
func see(p *pipeline.Pipeline, state func(*editor.Editor) string, draw bool) (sight, []error) {
	var (
		ed                              = p.Editor()
		decorations                     []model.Range
		html                            string
		tree                            *view.Node
		decorateErr, htmlErr, renderErr error
	)
	if draw {
		decorations, decorateErr = p.Decorations()
		html, htmlErr = p.HTML()
		tree, renderErr = p.Render()
	}
	s := sight{
		{"the document", markupOf(ed)},
		{"the set of marks at the caret", ed.Marks().String()},
		{"the list of decorations", fmt.Sprint(decorations)},
		{"the HTML", html},
		{"the editor's view", tree.HTML()},
	}
	if state != nil {
		s = append(s, aspect{"the state", state(ed)})
	}
	return s, []error{decorateErr, htmlErr, renderErr}
}

// commandsOf describes one extension's commands as a toolbar would show them.
func commandsOf(p *pipeline.Pipeline, extension string) aspect {
	var text string
	for _, command := range p.Commands() {
		if command.Extension == extension {
			text += fmt.Sprintf("%s (enabled %t, active %t) ", command.Name, command.Enabled, command.Active)
		}
	}
	return aspect{"the state of its commands", text}
}

// differ shows the first aspect in which two sights differ, or returns "".
func differ(aLabel string, a sight, bLabel string, b sight, volatile *regexp.Regexp) string {
	for i := range min(len(a), len(b)) {
		x, y := a[i].text, b[i].text
		if x != y && volatile != nil {
			x, y = volatile.ReplaceAllString(x, "*"), volatile.ReplaceAllString(y, "*")
		}
		if x != y {
			return a[i].name + " differs\n" + notation.Diff(aLabel, x, bLabel, y)
		}
	}
	return ""
}
