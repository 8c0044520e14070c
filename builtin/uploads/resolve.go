package uploads

import (
	"cmp"
	"strings"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// resolver makes a copy of content with real URLs in place of keys. What has none is shared, not copied.
type resolver struct {
	ed *editor.Editor
	// keepUnfinished leaves the keys that have no URL, instead of leaving their elements out.
	keepUnfinished bool

	// seen holds each upload as it was when first met, so that all its elements fare alike.
	seen  map[string]Upload
	found []Upload
}

func (r *resolver) note(u Upload) Upload {
	if first, ok := r.seen[u.Key]; ok {
		return first
	}
	if r.seen == nil {
		r.seen = map[string]Upload{}
	}
	r.seen[u.Key], r.found = u, append(r.found, u)
	return u
}

// unknown stands for a key or blob: URL that leads nowhere.
func unknown(key string, el *model.Node) Upload {
	name := cmp.Or(el.Prop("name").Text(), el.Prop("alt").Text())
	return Upload{Key: key, File: view.File{Name: name, Size: el.Prop("size").Int()}, Status: Failed, Err: ErrUnknown}
}

// props resolves a node's properties, and names those that cannot be.
func (r *resolver) props(n *model.Node) (props model.Props, changed bool, unresolved []string) {
	props = n.Props()
	for name, value := range props.All() {
		missing := false
		mapped, ok := mapValue(name, value, func(prop, text string) string {
			text = mapKeys(text, func(key string) string {
				u, known := Lookup(r.ed, key)
				if !known {
					return key
				}
				if u = r.note(u); u.Status != Done {
					missing = true
					return key
				}
				return u.URL
			})
			if isLocal(prop, text) {
				missing = true
				r.note(unknown(cmp.Or(keyAt(text), text), n))
			}
			return text
		})
		if ok {
			props, changed = props.With(name, mapped), true
		}
		if missing {
			unresolved = append(unresolved, name)
		}
	}
	return props, changed, unresolved
}

// node returns what takes the place of n, if anything has to.
func (r *resolver) node(n *model.Node) (_ []*model.Node, changed bool) {
	if isDraft(n) {
		// In this order: an upload that is done has been measured, but one may end between the two.
		if u, known := Lookup(r.ed, n.Prop("url").Text()); known {
			r.note(u)
		}
		if finished := finishedDraft(r.ed, n); finished != nil {
			n, changed = finished, true
		}
	}
	props, resolved, unresolved := r.props(n)
	if resolved {
		n, changed = n.WithProps(props), true
	}
	if len(unresolved) > 0 && !r.keepUnfinished {
		return r.leaveOut(n, unresolved), true
	}
	if inner := r.children(n); inner != n {
		n, changed = inner, true
	}
	if !changed {
		return nil, false
	}
	return []*model.Node{n}, true
}

// leaveOut drops an element, but nothing that the user wrote in it, as in a link or a caption.
func (r *resolver) leaveOut(n *model.Node, unresolved []string) []*model.Node {
	if n.IsText() {
		return []*model.Node{n.WithProps(n.Props().Without(unresolved...))}
	}
	if r.ed.IsVoid(n) || r.ed.IsEmpty(n) {
		return nil
	}
	if n = r.children(n); r.ed.IsInline(n) || r.ed.HasBlocks(n) {
		return n.ChildSlice()
	}
	return []*model.Node{r.ed.EmptyBlock().WithChildren(n.ChildSlice()...)}
}

func (r *resolver) children(parent *model.Node) *model.Node {
	out := parent
	for i, child := range parent.Children() {
		if nodes, changed := r.node(child); changed {
			at := i + out.ChildCount() - parent.ChildCount()
			out = out.Splice(at, at+1, nodes...)
		}
	}
	if out != parent && out.ChildCount() == 0 {
		return out.WithChildren(r.ed.EmptyBlock()) // the parent stays: it may be a table's cell
	}
	return out
}

// document resolves the editor's value, and mends the seams where something was left out.
func (r *resolver) document() *model.Node {
	value := r.children(r.ed.Value())
	for _, u := range r.found {
		if u.Status == Done {
			continue
		}
		scratch := editor.New(editor.Options{Value: value})
		scratch.Methods.IsInline, scratch.Methods.IsVoid = r.ed.IsInline, r.ed.IsVoid
		scratch.Methods.FallbackElement = r.ed.EmptyBlock
		_ = scratch.Normalize() // the built-in rules always settle
		return scratch.Value()
	}
	return value
}

// copyFinished keeps the keys of unfinished uploads, so that a copy pasted here ends with the same URL.
func copyFinished(ed *editor.Editor, next func() []*model.Node) []*model.Node {
	fragment := next()
	if len(fragment) == 0 || len(state.Get(ed).jobs) == 0 {
		return fragment
	}
	r := resolver{ed: ed, keepUnfinished: true}
	return r.children(model.Document(fragment...)).ChildSlice()
}

// copyURLs gives a copy that has only images and attachments their URLs as its plain text.
func copyURLs(ed *editor.Editor, data *view.Data, next func(*view.Data) error) error {
	if err := next(data); err != nil || data.Get(view.SlateFragment) == "" || strings.TrimSpace(data.Get(view.PlainText)) != "" {
		return err
	}
	var urls []string
	for entry := range model.Document(ed.GetFragment()...).Elements() {
		if url := entry.Node.Prop("url").Text(); isOurs(entry.Node) && checkURL(url) == nil {
			urls = append(urls, absoluteURL(url))
		}
	}
	if len(urls) > 0 {
		data.Set(view.PlainText, strings.Join(urls, "\n"))
	}
	return nil
}
