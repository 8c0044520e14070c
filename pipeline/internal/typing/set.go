// Package typing runs the extensions' typing rules, and takes one back on Backspace.
package typing

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/same"
)

// Set is the rules of one list of extensions.
type Set []declared

type declared struct {
	*ext.Rule
	site *private.Site
}

// Collect checks the rules of an ordered list.
func Collect(extensions []*ext.Extension) (s Set, err error) {
	for _, x := range extensions {
		for i := range x.Rules {
			if err := check(&x.Rules[i]); err != nil {
				return nil, fmt.Errorf("extension %q, rule %d: %w", x.Name, i+1, err)
			}
			s = append(s, declared{&x.Rules[i], &private.Site{Extension: x.Name, Hook: fmt.Sprint("rule ", i+1)}})
		}
	}
	return s, nil
}

// expression is a regular expression, which is known without importing its package.
type expression interface {
	NumSubexp() int
	String() string
}

func check(r *ext.Rule) error {
	switch re, isExpression := r.Pattern.(expression); {
	case r.Pattern == nil, r.Pattern == ext.Literal(""):
		return errors.New("it has no Pattern")
	case (r.Run == nil) == (r.Replace == ""):
		return errors.New("it must have either Replace or Run")
	case isExpression && !strings.Contains(re.String(), "$") && !strings.Contains(re.String(), `\z`):
		return fmt.Errorf("the pattern %#q must end in $, since a match has to end at the caret", re)
	}
	return nil
}

// Same reports whether two lists of rules have the same data. A regular expression counts by its text.
func Same(a, b []ext.Rule) bool {
	return slices.EqualFunc(a, b, func(a, b ext.Rule) bool {
		x, isExpression := a.Pattern.(expression)
		y, _ := b.Pattern.(expression)
		samePattern := isExpression && y != nil && x.String() == y.String() || same.Data(reflect.ValueOf(a.Pattern), reflect.ValueOf(b.Pattern))
		return samePattern && a.Ends == b.Ends && a.OnEnter == b.OnEnter && a.Replace == b.Replace && (a.Run == nil) == (b.Run == nil)
	})
}
