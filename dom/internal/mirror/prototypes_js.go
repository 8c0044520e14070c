package mirror

import (
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

const (
	maxPrototypes = 512
	maxShapeNodes = 48
)

// prototypes keeps DOM of the shapes that a document repeats, to be cloned, since each call into JavaScript is dear.
// A shape is a view's tags and attributes, without its texts.
type prototypes struct {
	byShape map[string]js.Value // undefined for a shape that was seen only once

	// The rest is for describing one shape. The functions are made once, as a loop over an iterator would allocate.
	shape     []byte
	nodes     int
	clonable  bool
	onAttr    func(name, value string) bool
	onStyle   func(name, value string) bool
	onHandler func(string, view.Handler) bool
}

func newPrototypes() *prototypes {
	p := &prototypes{byShape: map[string]js.Value{}}
	p.onAttr = func(name, value string) bool {
		p.shape = append(append(append(append(p.shape, 0xFF), name...), '='), value...) // that byte is in no text
		p.clonable = p.clonable && name != "src" && name != "href"
		return true
	}
	p.onStyle = func(string, string) bool { p.clonable = false; return false }
	p.onHandler = func(string, view.Handler) bool { p.clonable = false; return false }
	return p
}

// elementFor returns a clone of an element's shape, with deep also of all that it holds, or else what create makes.
func (p *prototypes) elementFor(v *view.Node, deep bool, create func() js.Value) (element js.Value, cloned bool) {
	p.shape, p.nodes, p.clonable = p.shape[:0], 0, true
	if p.describe(v, deep); !p.clonable {
		return create(), false
	}
	prototype, seen := p.byShape[string(p.shape)]
	if !prototype.IsUndefined() {
		return prototype.Call("cloneNode", true), true
	}
	shape := string(p.shape)
	if element = create(); seen {
		prototype = element.Call("cloneNode", true)
	}
	if len(p.byShape) >= maxPrototypes {
		clear(p.byShape)
	}
	p.byShape[shape] = prototype
	return element, false
}

func (p *prototypes) describe(v *view.Node, deep bool) {
	tag := v.Tag()
	if v.IsText() {
		p.shape = append(p.shape, 0xFF, '"')
		return
	}
	p.shape = append(append(p.shape, 0xFF, '<'), tag...)
	v.Attrs()(p.onAttr)
	p.clonable = p.clonable && !strings.Contains(tag, "-") // a custom element would be constructed twice
	if !deep {
		return
	}
	v.Styles()(p.onStyle)
	v.Handlers()(p.onHandler)
	p.nodes += v.ChildCount()
	p.clonable = p.clonable && p.nodes < maxShapeNodes && tag != "svg" && !isControl(tag)
	for i := 0; p.clonable && i < v.ChildCount(); i++ {
		p.describe(v.Child(i), true)
	}
	p.shape = append(p.shape, 0xFF, '>')
}
