package main

import (
	"go/ast"
	"go/parser"
	"go/token"
)

// calledFrom returns the names of the declarations that a root one refers to, at any remove. It goes by names alone,
// so a function that it leaves out is certainly not called.
func calledFrom(root string, paths []string) (map[string]bool, error) {
	decls := map[string][]ast.Node{}
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		ast.Inspect(file, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.FuncDecl:
				decls[n.Name.Name] = append(decls[n.Name.Name], n)
				return false
			case *ast.ValueSpec:
				for _, name := range n.Names {
					decls[name.Name] = append(decls[name.Name], n)
				}
			}
			return true
		})
	}
	called := map[string]bool{}
	var follow func(name string)
	follow = func(name string) {
		if called[name] {
			return
		}
		called[name] = true
		for _, decl := range decls[name] {
			ast.Inspect(decl, func(n ast.Node) bool {
				if id, ok := n.(*ast.Ident); ok {
					follow(id.Name)
				}
				return true
			})
		}
	}
	follow(root)
	return called, nil
}
