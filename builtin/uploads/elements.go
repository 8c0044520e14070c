package uploads

import (
	"fmt"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// Reading an image's size may block, but its element must be there before the next key is. So it goes in as
// a draft, which becomes the real element, outside the history, once the size is known.
const draftProp = "uploadDraft"

func newVoid(typ, url string, props ...model.Props) *model.Node {
	return model.Element(typ, model.Text("")).With(model.Prop("url", url)).With(props...)
}

func newDraft(key string) *model.Node {
	return newVoid(imageType, key, model.Prop(draftProp, true))
}

func isDraft(n *model.Node) bool { return n.IsElement() && n.Props().Has(draftProp) }

func makeImage(opts *Options, in Incoming) (*model.Node, error) {
	in.File.Name = schema.VisibleName(in.File.Name)
	return hostElement("Image", opts.Image, in, newVoid(imageType, in.Key, in.Initial.props()))
}

func makeAttachment(opts *Options, in Incoming) (*model.Node, error) {
	in.File.Name = schema.VisibleName(in.File.Name)
	standard := newVoid(attachmentType, in.Key, model.Prop("name", in.File.Name), model.Prop("size", in.File.Size))
	return hostElement("Attachment", opts.Attachment, in, standard)
}

// hostElement returns the standard element when the host has none, and also beside an error.
func hostElement(option string, makeElement func(Incoming) *model.Node, in Incoming, standard *model.Node) (*model.Node, error) {
	if makeElement == nil {
		return standard, nil
	}
	var made *model.Node
	err := contain(func() error {
		made = makeElement(in)
		return nil
	})
	if err != nil {
		return standard, fmt.Errorf("uploads: Options.%s, for %q: %w", option, in.File.Name, err)
	}
	if made == nil {
		return standard, nil
	}
	if made.ChildCount() == 0 {
		made = made.WithChildren(model.Text(""))
	}
	for entry := range made.Elements() {
		if made.IsElement() && holdsKey(entry.Node.Props(), func(key string) bool { return key == in.Key }) {
			return made, nil
		}
	}
	return standard, fmt.Errorf("uploads: Options.%s, for %q, must return an element with the key in a property", option, in.File.Name)
}

func (src *source) isMeasured() bool {
	select {
	case <-src.measured:
		return true
	default:
		return false
	}
}

// finishedDraft returns what a draft becomes, with any properties that it was given meanwhile, or nil if it is too soon.
func finishedDraft(ed *editor.Editor, draft *model.Node) *model.Node {
	s := state.Get(ed)
	j := s.jobs[draft.Prop("url").Text()]
	if j == nil || !j.isMeasured() {
		return nil
	}
	if j.element == nil {
		opts, makeElement := options(ed), makeImage
		if j.notImage {
			makeElement = makeAttachment
		}
		var err error
		j.element, err = makeElement(opts, Incoming{j.key, s.queue.read(j).File, j.original, j.original.within(opts.MaxInitialSize)})
		if err != nil {
			ed.Post(func() error { return err }) // the file is kept, in the standard element
		}
	}
	return j.element.With(draft.Props().Without("type", "url", draftProp))
}

func finishDrafts(ed *editor.Editor) error {
	for entry := range ed.Value().Elements() {
		if !isDraft(entry.Node) || !ed.Value().Get(entry.Path).Equal(entry.Node) {
			continue
		}
		if el := finishedDraft(ed, entry.Node); el != nil {
			if err := become(ed, entry.Path, el); err != nil {
				return err
			}
		}
	}
	return nil
}

// become changes an element in place. Were it replaced, undo could no longer take it out.
func become(ed *editor.Editor, at model.Path, el *model.Node) error {
	old := ed.Value().Get(at)
	ops := []model.Operation{{Type: model.SetNode, Path: at, Props: old.Props(), NewProps: el.Props()}}
	if !slices.EqualFunc(old.ChildSlice(), el.ChildSlice(), (*model.Node).Equal) {
		for i, child := range el.Children() {
			ops = append(ops, model.Operation{Type: model.InsertNode, Path: at.Child(i), Node: child})
		}
		for _, child := range old.Children() {
			ops = append(ops, model.Operation{Type: model.RemoveNode, Path: at.Child(el.ChildCount()), Node: child})
		}
	}
	for _, op := range ops {
		if err := ed.Apply(op); err != nil {
			return err
		}
	}
	return nil
}
