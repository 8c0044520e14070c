package exttest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shale-editor/shale/ext/exttest/internal/sample"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

// The documents that directed sessions start from. Their "é" is what the test for byte counts replaces.
const (
	emptyDoc      = `<p>|</p>`
	midDoc        = `<p>one</p><p>two</p><p>éa|bé</p><p>three</p>`
	endDoc        = `<p>éé 😀 |</p>`
	startDoc      = `<p>one</p><p>two</p><p>|éabé</p><p>three</p>`
	expandedDoc   = `<p>one</p><p>two</p><p>é[ab]é</p><p>three</p>`
	unselectedDoc = `<p>é one</p><p>two</p>`
	voidDoc       = `<p>é</p><probe-void>|</probe-void>`
)

// plainDocs have nothing that an extension could take for its own.
var plainDocs = []string{emptyDoc, midDoc, endDoc}

// oddDocs have the selections and the content that authors forget.
var oddDocs = []string{
	expandedDoc, startDoc, unselectedDoc, voidDoc,
	`<p>|é</p>`,
	`<p>é]é</p><p/><p>😀[ two</p>`,
	`<p>[é <b>bold</b> 😀]</p>`,
	`<p>é</p><p>|</p>`,
	`<p>a <b>é</b>|<i>é</i></p>`,
	`<p><b>é|</b></p><p> one  two </p>`,
	`<probe-void>|</probe-void><p>é</p>`,
	`<p>é<probe-chip>|</probe-chip>b</p>`,
	`<p>é<probe-chip/>|</p>`,
	`<p>é<probe-inline>a|é</probe-inline></p>`,
	`<p>[é<probe-inline>é</probe-inline></p><probe-void/><probe-box><p>a]é</p></probe-box>`,
	`<probe-box><p>one</p><probe-block>é|</probe-block></probe-box>`,
}

// kind is a type of element or a mark, as the markup around its content.
type kind struct {
	name        string
	open, close string
	// parents is how many of the opening tags are those of the parents that it needs.
	parents      int
	inline, void bool
}

var paragraph = kind{name: schema.ParagraphType, open: "<p>", close: "</p>"}

// escaped writes a text as markup.
var escaped = strings.NewReplacer(`\`, `\\`, "<", `\<`, "|", `\|`, "[", `\[`, "]", `\]`, "\n", `\n`).Replace

func propsMarkup(props model.Props) (markup string) {
	for name, value := range props.All() {
		markup += fmt.Sprintf(" %s=%s", name, value)
	}
	return markup
}

func elementKind(typ string, props model.Props) kind {
	return kind{name: typ, open: fmt.Sprintf("<element type=%q%s>", typ, propsMarkup(props)), close: "</>"}
}

func markKind(name string, value model.Value) kind { return marksKind(name, model.Prop(name, value)) }

func marksKind(name string, marks model.Props) kind {
	return kind{name: name, open: "<text" + propsMarkup(marks) + ">", close: "</>", inline: true}
}

// sampleProps gives each property its nth value, and reports false if a required one has none.
func sampleProps(declared []schema.Prop, n int, words []string) (props model.Props, ok bool) {
	ok = true
	for _, p := range declared {
		if values := sample.Values(p, words); len(values) > 0 {
			props = props.With(p.Name, values[n%len(values)])
		} else if p.Required {
			ok = false
		}
	}
	return props, ok
}

// declaredKind puts an element in the parents that it needs, and its content in the children that it needs.
func declaredKind(declared *schema.Schema, el *schema.Element, words []string) kind {
	const deepest = 4
	tag := func(el *schema.Element) kind {
		props, _ := sampleProps(declared.Props(el.Type), 0, words)
		return kindWith(*el, props)
	}
	k := tag(el)
	for at, depth := el, 0; len(at.Parents) > 0 && !slices.Contains(at.Parents, schema.TopLevel) && depth < deepest; depth++ {
		if at = declared.Element(at.Parents[0]); at == nil || el.Inline {
			break
		}
		k.open, k.close, k.parents = tag(at).open+k.open, k.close+"</>", k.parents+1
	}
	for at, depth := el, 0; at != nil && (len(at.Children) > 0 || at.Holds == schema.HoldsBlocks) && depth < deepest; depth++ {
		if at = declared.Element(append(slices.Clip(at.Children), schema.ParagraphType)[0]); at != nil {
			k.open, k.close = k.open+tag(at).open, k.close+"</>"
		}
	}
	return k
}

// kindWith is a declared element with some properties, and without the parents or children that it needs.
func kindWith(el schema.Element, props model.Props) kind {
	k := elementKind(el.Type, props)
	k.inline, k.void = el.Inline, el.Void
	return k
}

// enlarged gives an element's numbers the size of a picture on a screen, where its properties accept that.
func enlarged(declared *schema.Schema, el schema.Element, words []string) kind {
	const pixels = 400
	props, _ := sampleProps(declared.Props(el.Type), 0, words)
	for _, p := range el.Props {
		if slices.Contains([]schema.PropType{schema.Int, schema.Number, schema.JSON}, p.Type) && len(p.OneOf) == 0 && sample.IsValid(p, model.Int(pixels)) {
			props = props.With(p.Name, model.Int(pixels))
		}
	}
	return kindWith(el, props)
}

// block returns a block that is, or holds, the kind with some content.
func (k kind) block(content string) string {
	if k.void {
		content = strings.Map(func(r rune) rune {
			if strings.ContainsRune("|[]", r) {
				return r
			}
			return -1
		}, content)
	}
	if k.inline {
		return "<p>é " + k.open + content + k.close + " b</p>"
	}
	return k.open + content + k.close
}

// among returns a document with the kind in its middle.
func (k kind) among(content string) string {
	return "<p>one</p><p>two</p>" + k.block(content) + "<p>three</p>"
}

var tagProps = regexp.MustCompile(`(<element type="[^"]*")(?: [^ =]+=(?:"(?:[^"\\]|\\.)*"|[^ >]*))*>`)

// bare returns the kind with no properties on its elements.
func (k kind) bare() kind {
	k.open = tagProps.ReplaceAllString(k.open, "$1>")
	return k
}

// siblings returns two of the kind side by side, in one parent if it needs any.
func (k kind) siblings(first, second string) string {
	const opening, closing = "<element ", "</>"
	tags := strings.SplitN(k.open, opening, k.parents+2)
	own := k
	if k.parents > 0 {
		own.open, own.close = opening+tags[k.parents+1], k.close[k.parents*len(closing):]
	}
	return strings.TrimSuffix(k.open, own.open) + own.block(first) + own.block(second) + strings.Repeat(closing, k.parents)
}

// docs returns documents with the selection in and around the kind, the most usual first.
func (k kind) docs() []string {
	docs := []string{k.among("éa|bé"), k.block("é😀|"), "<p>o[ne</p>" + k.block("é]b"), k.block("é") + "<p>|é</p>", "<p>é|</p>" + k.block("é")}
	if k.void {
		return docs
	}
	return append(docs, "<p>é</p>"+k.block("|"), k.siblings("one", "|éa"), k.among("é[ab]é"), k.block("|é"), k.siblings("é[a", "b]é"))
}
