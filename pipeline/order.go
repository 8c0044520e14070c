package pipeline

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/pipeline/internal/command"
	"github.com/shale-editor/shale/pipeline/internal/typing"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/schema"
)

// list is one set of extensions.
type list struct {
	given   []ext.Extension // as the host listed them, with copies of their keys
	order   []int           // indexes into given, outermost first
	ordered []*ext.Extension

	schema        *schema.Schema
	declares      bool // more than the paragraph
	contributions []private.Given
	listeners     []listener
	commands      command.Set
	rules         typing.Set
}

// listener is an AfterChange hook.
type listener struct {
	site private.Site
	hear func(*editor.Editor, editor.Change)
}

// newList checks and orders extensions. It takes previous's order if the same rules apply.
func newList(extensions []ext.Extension, previous *list) (*list, error) {
	l := &list{given: slices.Clone(extensions), order: previous.order}
	for i := range l.given {
		keepKeys(&l.given[i])
	}
	if !sameRules(l.given, previous.given) {
		if err := l.sort(); err != nil {
			return nil, err
		}
	}
	l.ordered = make([]*ext.Extension, len(l.order))
	for place, i := range l.order {
		l.ordered[place] = &l.given[i]
	}
	return l, l.collect()
}

func (l *list) sort() error {
	err := l.check()
	l.order = make([]int, 0, len(l.given))
	for i := 0; i < len(l.given) && err == nil; i++ {
		err = l.place(i, nil)
	}
	return err
}

func sameRules(a, b []ext.Extension) bool {
	if len(a) != len(b) {
		return false
	}
	for i := range a {
		x, y := &a[i], &b[i]
		if x.Name != y.Name || !slices.Equal(x.Before, y.Before) || !slices.Equal(x.After, y.After) ||
			!slices.Equal(x.Requires, y.Requires) || !slices.Equal(x.Conflicts, y.Conflicts) {
			return false
		}
	}
	return true
}

func (l *list) named(name string) *ext.Extension {
	for i := range l.given {
		if l.given[i].Name == name {
			return &l.given[i]
		}
	}
	return nil
}

func (l *list) check() error {
	for i := range l.given {
		x := &l.given[i]
		if x.Name == "" {
			return fmt.Errorf("%w: extension %d of the list has none", ErrName, i+1)
		}
		if l.named(x.Name) != x {
			return fmt.Errorf("%w: %q is in the list twice; give each instance its own Name", ErrName, x.Name)
		}
		for _, name := range x.Requires {
			if l.named(name) == nil {
				return fmt.Errorf("%w: %q requires %q, which is not in the list", ErrMissing, x.Name, name)
			}
		}
		for _, name := range x.Conflicts {
			if name != x.Name && l.named(name) != nil {
				return fmt.Errorf("%w: %q cannot be used with %q", ErrConflict, x.Name, name)
			}
		}
	}
	return nil
}

// mustPrecede returns the declaration that puts a before b, or "".
func mustPrecede(a, b *ext.Extension) string {
	switch {
	case slices.Contains(a.Before, b.Name):
		return fmt.Sprintf("%q is declared before %q", a.Name, b.Name)
	case slices.Contains(b.After, a.Name):
		return fmt.Sprintf("%q is declared after %q", b.Name, a.Name)
	case slices.Contains(b.Requires, a.Name):
		return fmt.Sprintf("%q requires %q", b.Name, a.Name)
	}
	return ""
}

// place puts extension i next, after whatever must precede it. waiting holds those it must precede.
func (l *list) place(i int, waiting []int) error {
	if slices.Contains(l.order, i) {
		return nil
	}
	if start := slices.Index(waiting, i); start >= 0 {
		cycle := append(waiting[start:], i)
		var reasons []string
		for k := len(cycle) - 1; k > 0; k-- {
			reasons = append(reasons, mustPrecede(&l.given[cycle[k]], &l.given[cycle[k-1]]))
		}
		return fmt.Errorf("%w: %s", ErrCycle, strings.Join(reasons, ", and "))
	}
	for k := range l.given {
		if mustPrecede(&l.given[k], &l.given[i]) == "" {
			continue
		}
		if err := l.place(k, append(waiting, i)); err != nil {
			return err
		}
	}
	l.order = append(l.order, i)
	return nil
}
