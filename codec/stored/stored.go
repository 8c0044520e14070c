// Package stored imports the JSON that other apps and editors keep, and recognises its shape unasked: the Slate of
// Payload, Plate, Strapi and Slate 0.47, ProseMirror and Tiptap, Lexical, Draft.js, and whole Volto pages.
// It may be bare, wrapped in an object, or saved as a JSON string.
//
// To load a document exactly as it is, use [model.Parse]. To save one, use [model.Node.MarshalJSON].
package stored

import (
	"fmt"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/internal/jsonx"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Import reads stored JSON into the schema's vocabulary. Unless the options have a Schema, an element of an
// unknown type keeps its text and properties, and gets a warning. Bad JSON gives a [*model.ParseError], and
// JSON in none of the known shapes an error that wraps [model.ErrInvalid].
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	im := importer{Job: job, names: namesOf(job.Known), progress: &progress{propSets: map[string]model.Props{}}}
	nodes := im.document([]byte(src))
	if im.stray != nil && !im.hasContent && isFiller(nodes) {
		im.fail(im.stray)
	}
	if im.err != nil {
		return nil, nil, im.err
	}
	return job.Finish(nodes)
}

// importer turns stored nodes into a loose tree in the schema's vocabulary. It is copied on the way down.
type importer struct {
	*convert.Job
	*names
	*progress

	// parent is the declaration of the element that is being read, or nil.
	parent *schema.Element
	// marksAround are those of the elements that stand for marks.
	marksAround model.Props
	// wrappers and embeddings count how often this JSON has been read before: for a wrapper, and as a node's property.
	wrappers, embeddings int
}

// deeperIn returns the importer for JSON that is read again from a node's properties.
func (im importer) deeperIn() importer {
	im.embeddings++
	return im
}

// progress is what a whole import shares.
type progress struct {
	err error
	// stray tells of the first node that is of no known shape. It is the result, unless the input hasContent.
	stray      error
	hasContent bool
	// documents counts those that were found among the properties of nodes.
	documents int
	propSets  map[string]model.Props
}

// fail records the first error. Reading goes on, and its result is not used.
func (p *progress) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (im importer) failAt(s *jsonx.Scanner, path model.Path) {
	if im.err != nil {
		return
	}
	if s.TooDeep {
		im.fail(im.TooDeep())
		return
	}
	line, column := s.Place()
	im.err = &model.ParseError{Line: line, Column: column, Path: path, Err: fmt.Errorf("%w: %s", model.ErrInvalid, s.Fault)}
	if im.wrappers+im.embeddings > 0 {
		im.err = fmt.Errorf("in the wrapped document: %w", im.err)
	}
}

const knownShapes = "Slate, ProseMirror, Lexical, Draft.js or Volto"

// noteStray remembers a node that has neither text nor children where any known editor keeps them.
func (im importer) noteStray(props model.Props) {
	if im.stray != nil {
		return
	}
	var keys []string
	for key := range props.All() {
		keys = append(keys, key)
	}
	im.stray = fmt.Errorf("%w: the JSON holds no %s document: it has no text, and node %s has the keys %.40q",
		model.ErrInvalid, knownShapes, im.At, keys[:min(len(keys), mostKeysNamed)])
}

const mostKeysNamed = 8

// each reads the items of an array, with the warnings' path at each in turn.
func (im importer) each(array value, read func(item value, out []*model.Node) []*model.Node) (out []*model.Node) {
	for i, item := range array.list() {
		im.Enter(i)
		out = read(item, out)
		im.Leave()
	}
	return out
}
