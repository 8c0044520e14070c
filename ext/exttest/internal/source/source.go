// Package source reads the code behind function values, to learn what hand-written hooks may react to.
// What it finds is tried out, but for a use of the editor on another goroutine, which only reading can show.
package source

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Facts are about some functions, and all in their own packages that they refer to.
type Facts struct {
	// Found says that some of the code could be read.
	Found bool
	// Literals are the strings and characters, each once, the nearest first.
	Literals []string
	// Goroutines says that it starts one, and Posts that it hands work to an editor.
	Goroutines, Posts bool
	// Chance says that it reads the clock or draws random numbers.
	Chance bool
	// Atomics says that it uses sync/atomic, as a source of ids for a whole process does.
	Atomics bool
	// Leads says that it reads the text before the caret.
	Leads bool
	// Toggles says that something in it is named for toggling, and Reverts that it can take formatting off.
	Toggles, Reverts bool
	// Fields holds the names of the fields that it reads, and Calls those of the functions and methods that it calls.
	Fields, Calls map[string]bool
	// StrayCall is the file and line where a goroutine of one of the functions themselves uses the editor, or "".
	StrayCall string
}

// Read follows every function in the values. One whose file cannot be read adds nothing.
func Read(values ...any) Facts {
	r := reader{Facts: Facts{Fields: map[string]bool{}, Calls: map[string]bool{}}, seen: map[ast.Node]bool{}}
	for _, value := range values {
		r.find(reflect.ValueOf(value), 0)
	}
	r.Found = len(r.queue) > 0
	for _, c := range r.queue {
		if at := strayCall(c.node); at.IsValid() {
			place := c.pkg.fset.Position(at)
			r.StrayCall = filepath.Base(place.Filename) + ":" + strconv.Itoa(place.Line)
		}
	}
	for i := 0; i < len(r.queue); i++ {
		r.read(r.queue[i])
	}
	return r.Facts
}

type reader struct {
	Facts
	queue []code
	seen  map[ast.Node]bool
}

// code is a piece of a package, and the declaration around it, whose variables it may close over.
type code struct {
	node, around ast.Node
	pkg          *pkg
}

func (r *reader) find(v reflect.Value, depth int) {
	const deepest, widest = 6, 64
	if depth > deepest {
		return
	}
	switch v.Kind() {
	case reflect.Func:
		if fn := runtime.FuncForPC(v.Pointer()); fn != nil {
			r.addAt(fn.FileLine(fn.Entry()))
		}
	case reflect.Interface:
		r.find(v.Elem(), depth+1)
	case reflect.Struct:
		for i := range v.NumField() {
			r.find(v.Field(i), depth+1)
		}
	case reflect.Slice:
		for i := range min(v.Len(), widest) {
			r.find(v.Index(i), depth+1)
		}
	}
}

// addAt adds the innermost function around a line.
func (r *reader) addAt(path string, line int) {
	p := packageOf(path)
	if p == nil {
		return
	}
	for _, decl := range p.files[path].Decls {
		var inner ast.Node
		ast.Inspect(decl, func(n ast.Node) bool {
			if n == nil || p.fset.Position(n.Pos()).Line > line || p.fset.Position(n.End()).Line < line {
				return false
			}
			switch n.(type) {
			case *ast.FuncDecl, *ast.FuncLit:
				inner = n
			}
			return true
		})
		if inner != nil {
			r.add(code{inner, decl, p})
		}
	}
}

func (r *reader) add(c code) {
	if !r.seen[c.node] {
		r.seen[c.node], r.queue = true, append(r.queue, c)
	}
}

func (r *reader) read(c code) {
	var called ast.Expr
	ast.Inspect(c.node, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			called = n.Fun
		case *ast.BasicLit:
			if text, err := strconv.Unquote(n.Value); err == nil && text != "" && !slices.Contains(r.Literals, text) {
				r.Literals = append(r.Literals, text)
			}
		case *ast.GoStmt:
			r.Goroutines = true
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); n == called {
				r.Calls[n.Sel.Name] = true
			} else if !ok || x.Name != "model" {
				r.Fields[n.Sel.Name] = true
			}
			r.noteCall(n)
			if x, ok := n.X.(*ast.Ident); ok && c.pkg.beside[x.Name] != nil { // from a test to its package
				r.follow(code{pkg: c.pkg.beside[x.Name]}, n.Sel.Name)
			}
		case *ast.Ident:
			r.Toggles = r.Toggles || strings.HasPrefix(strings.ToLower(n.Name), "toggle")
			r.follow(c, n.Name)
		}
		return true
	})
}

func (r *reader) noteCall(n *ast.SelectorExpr) {
	var owner string
	if x, ok := n.X.(*ast.Ident); ok {
		owner = x.Name
	}
	switch name := n.Sel.Name; {
	case name == "Post":
		r.Posts = true
	case name == "AfterFunc", name == "Go":
		r.Goroutines = true
	case owner == "rand", owner == "uuid", owner == "time" && (name == "Now" || name == "Since"):
		r.Chance = true
	case slices.Contains([]string{"UnwrapNodes", "LiftNodes", "UnsetNodes", "RemoveMark", "Paragraph", "ParagraphType"}, name):
		r.Reverts = true
	case name == "TextBefore":
		r.Leads = true
	case owner == "atomic":
		r.Atomics = true
	}
}

// follow goes by names alone. Following too much costs only a few more things to try.
func (r *reader) follow(c code, name string) {
	for _, decl := range c.pkg.decls[name] {
		r.add(code{decl, decl, c.pkg})
	}
	for _, local := range c.pkg.locals[c.around][name] {
		r.add(code{local, c.around, c.pkg})
	}
}

type pkg struct {
	fset  *token.FileSet
	files map[string]*ast.File
	// decls are the package's declarations, methods among them, and locals those inside each of them.
	decls  map[string][]ast.Node
	locals map[ast.Node]map[string][]ast.Node
	// beside are the packages of its folder, by name.
	beside map[string]*pkg
}

var (
	mu     sync.Mutex
	parsed = map[string][]*pkg{} // by folder
)

func packageOf(path string) *pkg {
	mu.Lock()
	defer mu.Unlock()
	dir := filepath.Dir(path)
	if _, known := parsed[dir]; !known && filepath.IsAbs(dir) {
		parsed[dir] = parse(dir)
	}
	for _, p := range parsed[dir] {
		if p.files[path] != nil {
			return p
		}
	}
	return nil
}

func parse(dir string) (all []*pkg) {
	paths, _ := filepath.Glob(filepath.Join(dir, "*.go")) // a folder that cannot be listed has no code to read
	fset, byName := token.NewFileSet(), map[string]*pkg{}
	for _, path := range paths {
		file, err := parser.ParseFile(fset, path, nil, parser.SkipObjectResolution)
		if err != nil {
			continue
		}
		p := byName[file.Name.Name]
		if p == nil {
			p = &pkg{fset, map[string]*ast.File{}, map[string][]ast.Node{}, map[ast.Node]map[string][]ast.Node{}, byName}
			byName[file.Name.Name], all = p, append(all, p)
		}
		p.files[filepath.ToSlash(path)] = file
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok {
				p.decls[fn.Name.Name], p.locals[fn] = append(p.decls[fn.Name.Name], fn), map[string][]ast.Node{}
				addVariables(p.locals[fn], fn)
			} else {
				addVariables(p.decls, decl)
			}
		}
	}
	return all
}

// addVariables lists what gives each variable or constant in a declaration its first value.
func addVariables(to map[string][]ast.Node, decl ast.Node) {
	_, inFunction := decl.(*ast.FuncDecl)
	ast.Inspect(decl, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ValueSpec:
			for _, name := range n.Names {
				if name.Name != "_" {
					to[name.Name] = append(to[name.Name], n)
				}
			}
			return inFunction
		case *ast.AssignStmt:
			for _, left := range n.Lhs {
				if name, ok := left.(*ast.Ident); ok && n.Tok == token.DEFINE && name.Name != "_" {
					to[name.Name] = append(to[name.Name], n)
				}
			}
		}
		return true
	})
}
