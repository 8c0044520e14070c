// Package switches is what mutated code calls. One build holds every mutant, and the environment turns one on.
package switches

import (
	"fmt"
	"os"
	"reflect"
	"strconv"
	"sync"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

var (
	chosen, _ = strconv.Atoi(os.Getenv("MUTANT")) // none is 0
	reporting = os.Getenv("MUTANT") == "report"
	reached   sync.Map
)

// On reports whether a mutant is the chosen one. With MUTANT=report, it prints each that is reached, once.
func On(id int) bool {
	if reporting {
		if _, known := reached.LoadOrStore(id, true); !known {
			fmt.Fprintf(os.Stderr, "\nreached mutant %d\n", id)
		}
	}
	return id == chosen
}

// Next returns next, or a function that does nothing.
func Next[F any](id int, next F) F {
	if !On(id) {
		return next
	}
	t := reflect.TypeFor[F]()
	return reflect.MakeFunc(t, func([]reflect.Value) (zeros []reflect.Value) {
		for out := range t.Outs() {
			zeros = append(zeros, reflect.Zero(out))
		}
		return zeros
	}).Interface().(F)
}

// Key returns a dependency key, or one that never changes.
func Key(id int, key any) any {
	if On(id) {
		return nil
	}
	return key
}

// Match returns a test of types, or one that every element passes.
func Match(id int, match editor.Match) editor.Match {
	return func(entry model.Entry) bool { return On(id) && entry.Node.IsElement() || match(entry) }
}

// Length returns a way to measure a text, or its count of bytes.
func Length(id int, length func(string) int) func(string) int {
	if On(id) {
		return func(text string) int { return len(text) }
	}
	return length
}
