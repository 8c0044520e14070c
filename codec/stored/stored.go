// Package stored imports the Slate JSON that other apps keep, and recognises its shape unasked: that of
// Payload, Plate, Strapi or Slate 0.47, bare, wrapped in an object, or saved as a JSON string.
//
// To load a document exactly as it is, use [model.Parse]. To save one, use [model.Node.MarshalJSON].
package stored

import (
	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/internal/convert"
	"github.com/shale-editor/shale/model"
)

// Import reads stored JSON into the schema's vocabulary. Unless the options have a Schema, an element of an
// unknown type keeps its text and properties, and gets a warning. Bad JSON gives a [*model.ParseError].
func Import(src string, opts codec.Options) (*model.Node, []codec.Warning, error) {
	job := convert.New(opts)
	src, err := job.Source(src)
	if err != nil {
		return nil, nil, err
	}
	nodes, err := read(job, []byte(src), 0)
	if err != nil {
		return nil, nil, err
	}
	return job.Finish(importer{job, namesOf(job.Known)}.children(nodes, nil))
}
