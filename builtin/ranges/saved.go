package ranges

import (
	"fmt"
	"hash/fnv"
	"strconv"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

const formatVersion = 1

// Save returns the set as JSON, to be stored with the editor's present document. encode turns the data of a range
// into JSON; nil leaves the data out.
func (s *Set[T]) Save(ed *editor.Editor, encode func(T) model.Value) []byte {
	out := fmt.Appendf(nil, `{"version":%d,"document":%q,"ranges":[`, formatVersion, fingerprint(ed.Value()))
	separator := ""
	for r := range s.All(ed) {
		out = fmt.Appendf(out, `%s{"id":%s,"at":%s`, separator, model.String(r.ID), r.At)
		if encode != nil {
			out = fmt.Appendf(out, `,"data":%s`, encode(r.Data))
		}
		out, separator = append(out, '}'), ","
	}
	return append(out, "]}"...)
}

// Load replaces the set's ranges with those that [Set.Save] gave for the editor's present document. decode reads the
// data of a range; nil gives each the zero T. Damaged data gives an error that wraps [model.ErrInvalid], and that of
// another document [ErrOtherDocument]. An error changes nothing, as for [Set.Add].
func (s *Set[T]) Load(ed *editor.Editor, saved []byte, decode func(model.Value) (T, error)) error {
	err := s.checkListed(ed)
	var loaded []Range[T]
	if err == nil {
		loaded, err = parse(saved, ed.Value(), decode)
	}
	if err != nil {
		return fmt.Errorf("loading %s: %w", s.name, err)
	}
	return ed.Do(func() error {
		s.drop(ed)
		return s.change(ed, func(st *store[T]) {
			for _, r := range loaded {
				s.add(ed, st, r)
			}
			ext.Redecorate(ed, model.Path{})
		})
	})
}

func parse[T any](saved []byte, doc *model.Node, decode func(model.Value) (T, error)) ([]Range[T], error) {
	var fields model.Props
	if err := fields.UnmarshalJSON(saved); err != nil {
		return nil, err
	}
	version, document, list := fields.Get("version"), fields.Get("document"), fields.Get("ranges")
	switch {
	case version.Kind() == model.KindNumber && !version.Equal(model.Int(formatVersion)):
		return nil, fmt.Errorf("%w: the format has version %s, and this release reads version %d", model.ErrInvalid, version, formatVersion)
	case version.Kind() != model.KindNumber, document.Kind() != model.KindString, list.Kind() != model.KindArray:
		return nil, fmt.Errorf(`%w: saved ranges need a "version", a "document" and "ranges"`, model.ErrInvalid)
	case document.Text() != fingerprint(doc):
		return nil, fmt.Errorf("%w; save the two at the same moment, and load the document first", ErrOtherDocument)
	}
	var loaded []Range[T]
	taken := map[string]bool{}
	for i, item := range list.Items() {
		r, err := parseRange(item.Fields(), doc, decode)
		if err == nil && taken[r.ID] {
			err = fmt.Errorf("%w: %q comes twice", ErrID, r.ID)
		}
		if err != nil {
			return nil, fmt.Errorf("%w: ranges[%d]: %w", model.ErrInvalid, i, err)
		}
		loaded, taken[r.ID] = append(loaded, r), true
	}
	return loaded, nil
}

func parseRange[T any](fields model.Props, doc *model.Node, decode func(model.Value) (T, error)) (r Range[T], err error) {
	r.ID = fields.Get("id").Text()
	if err := r.At.UnmarshalJSON([]byte(fields.Get("at").String())); err != nil {
		return r, fmt.Errorf(`its "at": %w`, err)
	}
	if err := r.check(doc); err != nil || decode == nil {
		return r, err
	}
	if r.Data, err = decode(fields.Get("data")); err != nil {
		return r, fmt.Errorf("the data of %q: %w", r.ID, err)
	}
	return r, nil
}

// fingerprint hashes what the points of a range depend on: the texts, and how they are nested. It leaves properties
// out, so that a host may rewrite a URL in a stored document. It is part of the stored format.
func fingerprint(doc *model.Node) string {
	hash := fnv.New64a()
	var buffer []byte
	for entry := range doc.Walk(model.WalkOptions{}) {
		if n := entry.Node; n.IsText() {
			buffer = append(append(strconv.AppendInt(buffer[:0], int64(len(n.Text())), 10), ':'), n.Text()...)
		} else {
			buffer = append(strconv.AppendInt(buffer[:0], int64(n.ChildCount()), 10), '[')
		}
		hash.Write(buffer)
	}
	return fmt.Sprintf("%016x", hash.Sum64())
}
