package source

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// strayCall returns where a goroutine that a function starts uses the function's editor other than to post to it.
func strayCall(fn ast.Node) (at token.Pos) {
	ed := editorOf(fn)
	if ed == "" || mayWait(fn) {
		return token.NoPos
	}
	ast.Inspect(fn, func(n ast.Node) bool {
		if body := startedBy(n); body != nil && !at.IsValid() {
			at = useOf(ed, body)
		}
		return true
	})
	return at
}

// editorOf returns the name of a function's editor, or "".
func editorOf(fn ast.Node) string {
	var signature *ast.FuncType
	switch fn := fn.(type) {
	case *ast.FuncDecl:
		signature = fn.Type
	case *ast.FuncLit:
		signature = fn.Type
	default:
		return ""
	}
	for _, param := range signature.Params.List {
		if types.ExprString(param.Type) == "*editor.Editor" && len(param.Names) > 0 {
			return param.Names[0].Name
		}
	}
	return ""
}

// mayWait reports whether a function may lend its editor to a goroutine, and wait for that to be done with it.
func mayWait(fn ast.Node) (waits bool) {
	ast.Inspect(fn, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.UnaryExpr:
			waits = waits || n.Op == token.ARROW
		case *ast.SelectorExpr:
			waits = waits || n.Sel.Name == "Wait"
		}
		return startedBy(n) == nil
	})
	return waits
}

// startedBy returns the body of the function literal that a node runs on another goroutine, or nil.
func startedBy(n ast.Node) *ast.BlockStmt {
	var started ast.Expr
	switch n := n.(type) {
	case *ast.GoStmt:
		started = n.Call.Fun
	case *ast.CallExpr:
		if types.ExprString(n.Fun) == "time.AfterFunc" && len(n.Args) == 2 {
			started = n.Args[1]
		}
	}
	if literal, ok := started.(*ast.FuncLit); ok {
		return literal.Body
	}
	return nil
}

// useOf leaves out the functions inside the body, which are what it posts.
func useOf(ed string, body *ast.BlockStmt) (at token.Pos) {
	ast.Inspect(body, func(n ast.Node) bool {
		if call, ok := n.(*ast.CallExpr); ok && !at.IsValid() {
			method, ok := call.Fun.(*ast.SelectorExpr)
			if ok && types.ExprString(method.X) == ed && !slices.Contains([]string{"Post", "Posted", "RunPosted"}, method.Sel.Name) {
				at = call.Pos()
			}
		}
		_, inner := n.(*ast.FuncLit)
		return !inner
	})
	return at
}
