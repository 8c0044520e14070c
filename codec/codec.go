// Package codec holds what the document formats share: options, warnings and rules. The formats are in the
// packages html, markdown, plaintext and stored, so that a program links only those it uses. They know only
// their syntax, and learn the elements and marks from package schema.
//
// Every Import takes UTF-8 (package charset decodes the rest) and returns a normalized document that
// keeps to the options' schema. Its errors wrap [model.ErrInvalid] or [model.ErrLimit]. Every Export takes
// any node, and cannot fail. Both return warnings for what they could not carry over.
package codec

import (
	"fmt"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Options are those of every Import and Export.
type Options struct {
	// Limits bound what is imported. Default: those of [model.Limits].
	Limits model.Limits
	// Rules are asked in order, before the Schema. What they name counts as declared. Default: none.
	Rules []Rule
	// Schema declares the elements and marks, such as a pipeline's. An import is fitted to it, and an export
	// also knows the standard vocabulary. Default: [schema.Standard], and stored JSON keeps its unknown names.
	Schema *schema.Schema
	// Without names standard types and marks that an HTML import does without, though the Schema has them: any of
	// those of tables, horizontal rules, inline images, superscript and subscript. Default: none.
	Without []string
}

// Warning is something that a conversion changed, left out or did not understand.
type Warning struct {
	// Message says what happened.
	Message string
	// Path is the first node of the input that it happened to. It is nil for input that has no paths.
	Path model.Path
	// Count is how often it happened.
	Count int
}

// String returns the warning as one line.
func (w Warning) String() string {
	line := w.Message
	if w.Path != nil {
		line = w.Path.String() + ": " + line
	}
	if w.Count > 1 {
		line += fmt.Sprintf(" (%d times)", w.Count)
	}
	return line
}
