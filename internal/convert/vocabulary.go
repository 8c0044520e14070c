package convert

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// The built-in element types, but for the [Headings].
const (
	Paragraph  = "paragraph"
	Quote      = "block-quote"
	CodeBlock  = "code-block"
	Bulleted   = "bulleted-list"
	Numbered   = "numbered-list"
	ListItem   = "list-item"
	CheckItem  = "check-list-item"
	Link       = "link"
	Badge      = "badge"
	Mention    = "mention"
	Image      = "image"
	Video      = "video"
	Attachment = "attachment"
)

// The built-in marks.
const (
	Bold      = "bold"
	Italic    = "italic"
	Underline = "underline"
	Strike    = "strikethrough"
	Code      = "code"
)

// Headings are the heading types, from level 1.
var Headings = []string{"heading-one", "heading-two", "heading-three", "heading-four", "heading-five", "heading-six"}

// Marks are the built-in marks, the outermost first.
var Marks = []string{Bold, Italic, Underline, Strike, Code}

// HeadingLevel returns 1 to 6, or 0 for another type.
func HeadingLevel(typ string) int { return slices.Index(Headings, typ) + 1 }

// Kind is where an element may stand and what it may hold.
type Kind uint8

// The kinds.
const (
	Unknown   Kind = iota
	TextBlock      // holds inline content
	Container      // holds inline content or blocks
	List           // holds list items
	BlockVoid
	Inline
	InlineVoid
)

// BuiltinKind returns the kind of a built-in type, and else Unknown.
func BuiltinKind(typ string) Kind {
	switch typ {
	case Paragraph, CodeBlock, CheckItem:
		return TextBlock
	case Quote, ListItem:
		return Container
	case Bulleted, Numbered:
		return List
	case Image, Video, Attachment:
		return BlockVoid
	case Link, Badge:
		return Inline
	case Mention:
		return InlineVoid
	}
	if HeadingLevel(typ) > 0 {
		return TextBlock
	}
	return Unknown
}

// Kind returns the kind of a type that is built in or has a rule.
func (j *Job) Kind(typ string) Kind {
	if kind := BuiltinKind(typ); kind != Unknown {
		return kind
	}
	for rule := range j.TypeRules(typ) {
		switch {
		case rule.Inline && rule.Void:
			return InlineVoid
		case rule.Inline:
			return Inline
		case rule.Void:
			return BlockVoid
		}
		return Container
	}
	return Unknown
}

// TypeRules yields the rules for an element type.
func (j *Job) TypeRules(typ string) iter.Seq[*codec.Rule] {
	return j.rules(func(r *codec.Rule) bool { return typ != "" && r.Type == typ })
}

// MarkRules yields the rules for a mark.
func (j *Job) MarkRules(mark string) iter.Seq[*codec.Rule] {
	return j.rules(func(r *codec.Rule) bool { return mark != "" && r.Mark == mark })
}

func (j *Job) rules(match func(*codec.Rule) bool) iter.Seq[*codec.Rule] {
	return func(yield func(*codec.Rule) bool) {
		for i := range j.Rules {
			if match(&j.Rules[i]) && !yield(&j.Rules[i]) {
				return
			}
		}
	}
}

// HoldsBlocks reports whether the children of a normalized node are blocks.
func HoldsBlocks(n *model.Node) bool { return n.Child(0).IsElement() }

// IsEmpty reports whether a normalized block holds nothing but its empty text.
func IsEmpty(n *model.Node) bool {
	return n.ChildCount() == 1 && n.Child(0).IsText() && n.Child(0).Text() == ""
}

// IsAlign reports whether s is a value of the "align" property.
func IsAlign(s string) bool { return s == "left" || s == "center" || s == "right" || s == "justify" }

// MostIndent bounds a check item's indent, which costs output in every format.
const MostIndent = 64

// Indent returns how deep a check item is nested.
func Indent(n *model.Node) int { return int(min(max(n.Prop("indent").Int(), 0), MostIndent)) }

// WithIndent sets a check item's indent.
func WithIndent(n *model.Node, indent int) *model.Node {
	if indent <= 0 {
		return n.WithProps(n.Props().Without("indent"))
	}
	return n.With(model.Prop("indent", min(indent, MostIndent)))
}

// Start returns the first number of a numbered list.
func Start(list *model.Node) int {
	if start := list.Prop("start"); start.Kind() == model.KindNumber && start.Int() >= 0 && start.Int() < 1e8 {
		return int(start.Int())
	}
	return 1
}

// MentionLabel returns a mention as it reads, such as "@Ada".
func MentionLabel(n *model.Node) string {
	trigger := "@"
	if n.Prop("trigger").Kind() == model.KindString {
		trigger = n.Prop("trigger").Text()
	}
	return trigger + n.Prop("character").Text()
}

// Label returns the words that stand for a block void: its name or alternative text, or else its URL.
func Label(n *model.Node) string {
	for _, key := range []string{"name", "alt"} {
		if label := n.Prop(key).Text(); label != "" {
			return label
		}
	}
	if url := n.Prop("url").Text(); URLAllowed(n.Type(), url) && !strings.HasPrefix(url, "data:") {
		return url
	}
	return ""
}

// URLAllowed reports whether an element of a type may have the URL.
func URLAllowed(typ, url string) bool {
	switch typ {
	case Link, Attachment:
		return view.AllowedURL(view.LinkURL, url)
	case Image:
		return view.AllowedURL(view.ImageURL, url)
	case Video:
		return view.AllowedURL(view.FrameURL, url)
	}
	return view.AllowedURL(view.LinkURL, url) || view.AllowedURL(view.ImageURL, url)
}

// UsableURL reports whether an element of a type can be made with the URL, and warns of one that is refused.
func (j *Job) UsableURL(typ, url string) bool {
	if url != "" && !URLAllowed(typ, url) {
		scheme, _, _ := strings.Cut(url, ":")
		j.Warn("%s: a URL that starts with %.24q is not allowed and was left out", Name(typ), scheme)
		return false
	}
	return url != ""
}

// Name returns a type for a message. What is not built in came from the input, so it is quoted.
func Name(typ string) string {
	if BuiltinKind(typ) != Unknown {
		return typ
	}
	return fmt.Sprintf("%.60q", typ)
}
