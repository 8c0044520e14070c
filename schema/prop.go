package schema

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// PropType is the type of a property's value.
type PropType uint8

// The types. A URL is a string that [view.AllowedURL] accepts for that use, or an empty one.
const (
	String PropType = iota + 1
	Bool
	Int
	Number
	LinkURL
	ImageURL
	FrameURL
	// JSON is any value.
	JSON
)

var typeNames = [...]string{String: "a string", Bool: "true or false", Int: "a whole number", Number: "a number",
	LinkURL: "a URL", ImageURL: "a URL", FrameURL: "a URL", JSON: "JSON"}

// Prop declares a property of an element. Only Name is required, which gives an optional string.
//
// An editor leaves a wrong value in the document and draws the element without it. Validating reports it,
// and cleaning and importing remove it.
type Prop struct {
	// Name is the property's key.
	Name string
	// Type is that of its value. Default: [String].
	Type PropType
	// Default stands for a missing value when the element is drawn or exported. It is not stored.
	Default model.Value
	// Required says that the element is not valid without it.
	Required bool
	// OneOf lists the allowed values; a number or a boolean as it is written in JSON. Default: any.
	OneOf []string
	// Valid is a further check of a value that has the right type. One on which it panics is refused. Default: none.
	Valid func(value model.Value) bool
	// ResetOnSplit keeps the value from being copied when the element is split, as an id must not be.
	// The new half gets the Default, or none.
	ResetOnSplit bool

	// Attr is the attribute of the element's outer tag that the value is written to and read from, and "-"
	// keeps it out of HTML. Default: "data-" and the Name, unless the element has a FromHTML.
	Attr string
	// Style is a CSS property to use in place of an attribute.
	Style string
	// Aliases are the keys that other apps' JSON has for it. One with a dot looks into an object. Default: none.
	Aliases []string
}

// SharedProp declares a property of elements that other extensions declare, such as an id on every heading.
// Its attribute is added to whichever look they have.
type SharedProp struct {
	Prop
	// On lists the types that have it. Default: every declared block.
	On []string
}

func (p *Prop) isURL() bool { return p.Type >= LinkURL && p.Type <= FrameURL }

func (p *Prop) hasType(value model.Value) bool {
	switch p.Type {
	case Bool:
		return value.Kind() == model.KindBool
	case Int:
		return value.Kind() == model.KindNumber && value.Float() == math.Trunc(value.Float())
	case Number:
		return value.Kind() == model.KindNumber
	case JSON:
		return true
	}
	return value.Kind() == model.KindString
}

var urlUses = [...]view.URLUse{LinkURL: view.LinkURL, ImageURL: view.ImageURL, FrameURL: view.FrameURL}

func (p *Prop) refusesURL(value model.Value) bool {
	return p.isURL() && value.Text() != "" && !view.AllowedURL(urlUses[p.Type], value.Text())
}

// accepts gives a cause if Valid panicked.
func (p *Prop) accepts(value model.Value) (ok bool, cause error) {
	listed := len(p.OneOf) == 0 || slices.Contains(p.OneOf, spelt(value))
	if ok = p.hasType(value) && listed && !p.refusesURL(value); ok && p.Valid != nil {
		cause = panicOf(func() { ok = p.Valid(value) })
	}
	return ok && cause == nil, cause
}

// wanted says what is wrong with a value that is refused.
func (p *Prop) wanted(value model.Value, cause error) string {
	switch {
	case cause != nil:
		return "could not be checked, since its Valid " + cause.Error()
	case !p.hasType(value):
		return "must be " + typeNames[p.Type]
	case len(p.OneOf) > 0 && !slices.Contains(p.OneOf, spelt(value)):
		return fmt.Sprintf("must be one of %q", p.OneOf)
	}
	return "is not allowed"
}

func isSet(value model.Value) bool { return value.Kind() > model.KindNull }

// spelt is a string's content, or the JSON of another value.
func spelt(value model.Value) string {
	if value.Kind() == model.KindString {
		return value.Text()
	}
	return value.String()
}

// Format spells a value as it is written in an attribute or a [Syntax].
func (p *Prop) Format(value model.Value) string {
	if p.Type == JSON {
		return value.String()
	}
	if whole := model.Int(value.Int()); p.Type == Int && whole.Float() == value.Float() && value.Kind() == model.KindNumber {
		return whole.String() // JSON may have 3 as 3.0
	}
	return spelt(value)
}

// Parse reads what [Prop.Format] wrote. Text that is not of the property's type comes back as a string.
func (p *Prop) Parse(text string) model.Value {
	switch {
	case p.isURL():
		return model.String(cleanURL(text))
	case p.Type <= String:
		return model.String(text)
	case p.Type == Bool:
		return model.Bool(text != "false") // an attribute such as "open" is on by being there
	case p.Type != JSON:
		text = strings.TrimSuffix(strings.TrimSpace(text), "px")
	}
	var value model.Value
	if value.UnmarshalJSON([]byte(text)) != nil {
		return model.String(text)
	}
	return value
}

var withoutBreaks = strings.NewReplacer("\n", "", "\r", "", "\t", "")

// cleanURL reads an attribute as a browser reads a URL.
func cleanURL(text string) string { return withoutBreaks.Replace(strings.Trim(text, " \t\n\r\f")) }

// part returns the attribute or style for a value that is accepted, or nil.
func (p *Prop) part(value model.Value) view.Part {
	switch {
	case p.Style != "":
		return view.Style(p.Style, p.Format(value))
	case p.Attr == "" || p.Attr == "-" || p.Attr == markdownNoteAttr, p.isURL() && value.Text() == "":
		return nil
	case p.Type == Bool && !strings.Contains(p.Attr, "-"): // one of HTML's own, which is on whatever it says
		if !value.Truthy() {
			return nil
		}
		return view.Attr(p.Attr, "")
	}
	return view.Attr(p.Attr, p.Format(value))
}

// read returns the value that a tag's attribute or style gives, which may be absent or wrong.
func (p *Prop) read(tag Tag) model.Value {
	text, ok := "", false
	if p.Style != "" {
		text = tag.Style(p.Style)
		ok = text != ""
	} else if p.Attr != "" && p.Attr != "-" {
		text, ok = tag.Attr(p.Attr)
	}
	if !ok || p.isURL() && cleanURL(text) == "" {
		return model.Value{}
	}
	return p.Parse(text)
}

func propNamed(props []Prop, name string) *Prop {
	for i := range props {
		if props[i].Name == name {
			return &props[i]
		}
	}
	return nil
}

// withText adds a string that is not empty.
func withText(props model.Props, key, text string) model.Props {
	if text == "" {
		return props
	}
	return props.With(key, model.String(text))
}

// withNumber adds an attribute's text if it is a number that is not negative, with or without "px".
func withNumber(props model.Props, key, text string) model.Props {
	if text == "" {
		return props
	}
	if value := (&Prop{Type: Number}).Parse(text); value.Kind() == model.KindNumber && value.Float() >= 0 {
		return props.With(key, value)
	}
	return props
}

// numberAttr returns nil unless the value is a number above zero.
func numberAttr(name string, value model.Value) view.Part {
	if value.Float() <= 0 {
		return nil
	}
	return view.Attr(name, value.String())
}

func isStringOrNumber(value model.Value) bool {
	return value.Kind() == model.KindString || value.Kind() == model.KindNumber
}
