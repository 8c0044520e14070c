package schema

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shale-editor/shale/view"
)

// Each check finds what a declaration gets wrong by itself, whatever else is declared.

func (set *Set) check() error {
	for i := range set.Elements {
		if err := set.Elements[i].check(); err != nil {
			return fmt.Errorf("the element %q: %w", set.Elements[i].Type, err)
		}
	}
	for i := range set.Marks {
		if err := set.Marks[i].check(); err != nil {
			return fmt.Errorf("the mark %q: %w", set.Marks[i].Name, err)
		}
	}
	for _, p := range set.Props {
		if err := p.check(); err != nil {
			return err
		}
	}
	return nil
}

func (el *Element) check() error {
	holdsMoreThanText := el.Holds != HoldsText || len(el.Children) > 0
	switch {
	case el.Type == "":
		return errors.New("it has no Type")
	case el.Holds > HoldsCode:
		return fmt.Errorf("%d is no value of Holds", el.Holds)
	case el.Void && holdsMoreThanText:
		return errors.New("a void element holds nothing, so it cannot have Holds or Children")
	case el.Inline && (holdsMoreThanText || el.Isolating):
		return errors.New("only a block can have Holds, Children or Isolating")
	case el.Markable && !el.Void:
		return errors.New("only a void element can be Markable; the text of any other takes marks already")
	case len(el.Children) > 0 && el.Holds != HoldsText && el.Holds != HoldsBlocks:
		return errors.New("an element with Children holds only blocks")
	case el.Compact && el.Holds != HoldsEither:
		return errors.New("only an element that HoldsEither can be Compact")
	case (el.Once || el.Next != "") && !el.isPlainLine():
		return errors.New("only a block that HoldsText can have Once or Next")
	case el.StopsAtEdge && (!el.Inline || el.Void):
		return errors.New("only an inline that is not void can have StopsAtEdge")
	case el.Type == ParagraphType && !el.canHoldStrayText():
		return errors.New("repairs put stray text in a paragraph, so it must be a block of text that may stand anywhere")
	}
	for i, p := range el.Props {
		if propNamed(el.Props, p.Name) != &el.Props[i] {
			return fmt.Errorf("the property %q is declared twice", p.Name)
		}
		if err := p.check(); err != nil {
			return err
		}
	}
	return errors.Join(checkTag(el.Tag, !el.Void), el.checkSyntax("Markdown", el.Markdown), el.checkSyntax("PlainText", el.PlainText))
}

func (el *Element) canHoldStrayText() bool {
	return !el.Inline && !el.Void && !el.Once && el.Holds != HoldsBlocks && len(el.Children)+len(el.Parents) == 0
}

func (el *Element) checkSyntax(field string, syntax Syntax) error {
	switch needsClose := el.Holds != HoldsText || len(el.Children) > 0 || el.Inline && (!el.Void || syntax.Prop != ""); {
	case syntax == Syntax{}:
	case syntax.Prop != "" && propNamed(el.Props, syntax.Prop) == nil:
		return fmt.Errorf("%s names the property %q, which is not among its Props", field, syntax.Prop)
	case syntax.Prop != "" && !el.Void && (el.Inline || syntax.Close == ""):
		return fmt.Errorf("%s can have a Prop only in a void element, or in a block with a Close", field)
	default:
		return syntax.check(field, needsClose, el.Inline && !el.Void)
	}
	return nil
}

func (syntax Syntax) check(field string, needsClose, aroundText bool) error {
	switch {
	case syntax == Syntax{}:
	case syntax.Open == "" || !startsWithSign(syntax.Open) && field == "Markdown":
		return fmt.Errorf("%s needs an Open, which in Markdown starts with an ASCII punctuation sign, since only those can be escaped", field)
	case strings.ContainsAny(syntax.Open+syntax.Close, "\r\n"):
		return fmt.Errorf("%s cannot have a line break in its Open or Close", field)
	case needsClose && syntax.Close == "":
		return fmt.Errorf("%s needs a Close", field)
	case aroundText && field == "Markdown" && !startsWithSign(syntax.Close):
		return errors.New("in a line of Markdown, a Close must start with an ASCII punctuation sign too")
	}
	return nil
}

func startsWithSign(s string) bool {
	return strings.IndexAny(s, "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~") == 0
}

func (m *Mark) check() error {
	value := m.Value
	switch value.Name = m.Name; {
	case slices.Contains(m.Excludes, m.Name):
		return errors.New("it excludes itself")
	case m.Markdown.Prop != "":
		return errors.New("its Markdown cannot have a Prop")
	}
	return errors.Join(value.check(), checkTag(m.Tag, true), m.Markdown.check("Markdown", true, true))
}

func (p Prop) check() error {
	p.fillIn(false)
	if isSet(p.Default) {
		if ok, cause := p.accepts(p.Default); !ok && p.Type <= JSON {
			return fmt.Errorf("the Default of %q %s", p.Name, p.wanted(p.Default, cause))
		}
	}
	switch {
	case p.Name == "" || p.Name == "type" || p.Name == "children" || p.Name == "text":
		return fmt.Errorf("a property or a mark cannot have the Name %q", p.Name)
	case p.Type > JSON:
		return fmt.Errorf("the property %q: %d is no PropType", p.Name, p.Type)
	case p.Attr == "" || p.Attr == "-":
	default:
		if _, written := view.El("span", view.Attr(p.Attr, "")).Attr(p.Attr); !written {
			return fmt.Errorf("the property %q: package view does not write the attribute %q", p.Name, p.Attr)
		}
	}
	return nil
}

func checkTag(tag string, hasContent bool) error {
	name := selectorOf(tag, "", "").name
	switch sample := view.El(name, view.Text("content")); {
	case tag == "":
	case sample.Tag() != name:
		return fmt.Errorf(`the Tag %q is not a name in lower case that package view writes, with at most a class, as in "aside.note"`, tag)
	case hasContent && !strings.Contains(sample.HTML(), "content"):
		return fmt.Errorf("the Tag %q cannot hold text, so it is only for a Void element", tag)
	}
	return nil
}
