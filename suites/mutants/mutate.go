package main

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// The kinds of mutant.
const (
	dropNext     = "drop a next"
	dropKey      = "drop a key"
	dropTypeTest = "drop a type test"
	dropReadOnly = "drop a read-only test"
	countBytes   = "count bytes"
)

var kinds = []string{dropNext, dropKey, dropTypeTest, dropReadOnly, countBytes}

type mutant struct {
	id          int
	kind, place string
	code        string
	// function is the one that it lies in, or "".
	function string
}

// insertion is text to put into a file. None has a line feed, so every line keeps its number.
type insertion struct {
	at   int
	text string
}

type mutator struct {
	fset       *token.FileSet
	firstID    int
	function   string
	mutants    []mutant
	insertions []insertion
}

// mutate returns a file with a switch at each place that can be mutated. The mutants are numbered from firstID.
func mutate(path string, src []byte, firstID int) (string, []mutant, error) {
	m := &mutator{fset: token.NewFileSet(), firstID: firstID}
	file, err := parser.ParseFile(m.fset, path, src, parser.SkipObjectResolution)
	if err != nil {
		return "", nil, err
	}
	for _, decl := range file.Decls {
		m.function = ""
		if fn, ok := decl.(*ast.FuncDecl); ok {
			m.function = fn.Name.Name
		}
		ast.Inspect(decl, m.visit)
	}
	if len(m.mutants) > 0 {
		m.insert(file.Name.End(), `; import mutants "`+module+`/suites/mutants/switches"`)
	}
	slices.SortStableFunc(m.insertions, func(a, b insertion) int { return cmp.Compare(a.at, b.at) })
	var out strings.Builder
	done := 0
	for _, in := range m.insertions {
		out.WriteString(string(src[done:in.at]) + in.text)
		done = in.at
	}
	return out.String() + string(src[done:]), m.mutants, nil
}

func (m *mutator) insert(at token.Pos, text string) {
	m.insertions = append(m.insertions, insertion{m.fset.Position(at).Offset, text})
}

// wrap makes a mutant of an expression. The opening has a %d for its number.
func (m *mutator) wrap(kind string, x ast.Expr, opening string) {
	id, at := m.firstID+len(m.mutants), m.fset.Position(x.Pos())
	m.mutants = append(m.mutants, mutant{id, kind, fmt.Sprintf("%s:%d", at.Filename, at.Line), types.ExprString(x), m.function})
	m.insert(x.Pos(), fmt.Sprintf(opening, id))
	m.insert(x.End(), ")")
}

const (
	alwaysTrue  = "(mutants.On(%d) || "
	alwaysFalse = "(!mutants.On(%d) && "
)

func (m *mutator) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.CallExpr:
		switch types.ExprString(n.Fun) {
		case "next":
			m.wrap(dropNext, n.Fun, "mutants.Next(%d, ")
		case "model.Length":
			m.wrap(countBytes, n.Fun, "mutants.Length(%d, ")
		case "ext.ReadOnly":
			m.wrap(dropReadOnly, n, alwaysFalse)
		case "editor.MatchType":
			m.wrap(dropTypeTest, n, "mutants.Match(%d, ")
		}
	case *ast.SelectorExpr:
		if n.Sel.Name == "Editable" {
			m.wrap(dropReadOnly, n, alwaysTrue)
		}
	case *ast.BinaryExpr:
		if isType(n.X) && n.Op == token.EQL {
			m.wrap(dropTypeTest, n, alwaysTrue)
		} else if isType(n.X) && n.Op == token.NEQ {
			m.wrap(dropTypeTest, n, alwaysFalse)
		}
	case *ast.CompositeLit:
		m.visitKeys(n)
	}
	return true
}

// isType is true of an element's type, and of a variable that is named for one.
func isType(x ast.Expr) bool {
	code := types.ExprString(x)
	return strings.HasSuffix(code, ".Type()") || code == "typ"
}

func (m *mutator) visitKeys(lit *ast.CompositeLit) {
	var keys []ast.Expr
	switch {
	case lit.Type == nil:
	case types.ExprString(lit.Type) == "ext.Keys":
		keys = lit.Elts
	case types.ExprString(lit.Type) == "map[ext.Hook]ext.Keys":
		for _, entry := range lit.Elts {
			if inner, ok := entry.(*ast.KeyValueExpr).Value.(*ast.CompositeLit); ok && inner.Type == nil {
				keys = append(keys, inner.Elts...)
			}
		}
	}
	for _, key := range keys {
		m.wrap(dropKey, key, "mutants.Key(%d, ")
	}
}
