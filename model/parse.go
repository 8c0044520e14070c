package model

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
)

// The default [Limits].
const (
	DefaultMaxBytes = 64 << 20
	DefaultMaxDepth = 256
)

// Limits bound the input that is read. Exceeding one is an error that wraps [ErrLimit].
type Limits struct {
	// MaxBytes is the size of the input. Default: [DefaultMaxBytes].
	MaxBytes int
	// MaxDepth is the length of the longest path, and the nesting of a property's value.
	// Default: [DefaultMaxDepth].
	MaxDepth int
}

func (l Limits) filled() Limits {
	return Limits{cmp.Or(max(l.MaxBytes, 0), DefaultMaxBytes), cmp.Or(max(l.MaxDepth, 0), DefaultMaxDepth)}
}

// Parse reads a document, Slate's array of nodes, within the default [Limits]. It changes nothing:
// unknown types and properties are kept, and nothing is normalized. Bad JSON gives a [*ParseError].
func Parse(data []byte) (*Node, error) { return parse(data, Limits{}) }

// Read is [Parse] from a reader, within the given limits. It reads at most one byte past MaxBytes.
func Read(r io.Reader, limits Limits) (*Node, error) {
	most := int64(limits.filled().MaxBytes)
	data, err := io.ReadAll(io.LimitReader(r, max(most+1, most)))
	if err != nil {
		return nil, fmt.Errorf("reading a document: %w", err)
	}
	return parse(data, limits)
}

func parse(data []byte, limits Limits) (*Node, error) {
	var doc *Node
	err := decode(bytes.TrimPrefix(data, []byte("\ufeff")), limits, &doc, (*decoder).document)
	return doc, err
}

// decode reads all of data as one T, and leaves into alone on an error.
func decode[T any](data []byte, limits Limits, into *T, read func(*decoder) T) error {
	if most := limits.filled().MaxBytes; len(data) > most {
		return fmt.Errorf("%w: the input is larger than %d bytes", ErrLimit, most)
	}
	d := newDecoder(data, limits)
	value := read(d)
	if d.End(); d.Fault != "" {
		return d.err()
	}
	*into = value
	return nil
}

// UnmarshalJSON reads a text, an element, or an array as a document. Use it only on a new Node.
func (n *Node) UnmarshalJSON(data []byte) error {
	return decode(data, Limits{}, n, func(d *decoder) Node {
		if d.Peek() == '[' {
			return *d.document()
		}
		return *d.node()
	})
}

// UnmarshalJSON reads any JSON value.
func (v *Value) UnmarshalJSON(data []byte) error { return decode(data, Limits{}, v, (*decoder).value) }

// UnmarshalJSON reads an object.
func (p *Props) UnmarshalJSON(data []byte) error { return decode(data, Limits{}, p, (*decoder).props) }

// UnmarshalJSON reads Slate's JSON.
func (p *Point) UnmarshalJSON(data []byte) error { return decode(data, Limits{}, p, (*decoder).point) }

// UnmarshalJSON reads Slate's JSON. Keys other than "anchor" and "focus" become Props.
func (r *Range) UnmarshalJSON(data []byte) error {
	return decode(data, Limits{}, r, func(d *decoder) Range {
		read := d.partialRange()
		if read == nil || read.Anchor.Path == nil || read.Focus.Path == nil {
			d.Fail(`a range needs "anchor" and "focus"`)
			return Range{}
		}
		return *read
	})
}

// UnmarshalJSON reads Slate's JSON.
func (op *Operation) UnmarshalJSON(data []byte) error {
	return decode(data, Limits{}, op, (*decoder).operation)
}
