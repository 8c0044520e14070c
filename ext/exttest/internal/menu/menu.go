// Package menu recognises a menu in what an extension provides: a struct with items that have a Label and a Value,
// and a function that picks one.
package menu

import (
	"context"
	"reflect"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
)

// Menu is one such struct.
type Menu struct{ options, pick reflect.Value }

// Item is an entry of a menu.
type Item struct {
	Label, Value string
	whole        reflect.Value
}

// In returns the menus that an extension provides.
func In(x ext.Extension) (menus []Menu) {
	for _, given := range x.Provides {
		values := reflect.ValueOf(private.Contribution(given).Values())
		if values.Kind() != reflect.Slice || values.Type().Elem().Kind() != reflect.Struct {
			continue
		}
		for _, options := range values.Seq2() {
			for field, value := range options.Fields() {
				if t := field.Type; field.IsExported() && t.Kind() == reflect.Func && t.NumIn() == 2 && t.In(0) == editorType && isItem(t.In(1)) {
					menus = append(menus, Menu{options, value})
				}
			}
		}
	}
	return menus
}

var editorType = reflect.TypeFor[*editor.Editor]()

func isItem(t reflect.Type) bool {
	has := func(name string) bool {
		field, ok := t.FieldByName(name)
		return ok && field.Type.Kind() == reflect.String
	}
	return t.Kind() == reflect.Struct && has("Label") && has("Value")
}

// Listed returns the items that the menu holds as data.
func (m Menu) Listed() []Item {
	return m.items(func(reflect.Value) reflect.Value { return reflect.Value{} })
}

// Items also returns those that its functions give for an editor, or for a short query.
func (m Menu) Items(ed *editor.Editor) []Item {
	return m.items(func(source reflect.Value) reflect.Value { return ask(source, ed, "a").items })
}

func (m Menu) items(answerOf func(source reflect.Value) reflect.Value) (items []Item) {
	list := reflect.SliceOf(m.pick.Type().In(1))
	for field, value := range m.options.Fields() {
		if isSource(field, value, list) {
			value = answerOf(value)
		}
		if field.IsExported() && value.IsValid() && value.Type() == list {
			for _, item := range value.Seq2() {
				items = append(items, Item{item.FieldByName("Label").String(), item.FieldByName("Value").String(), item})
			}
		}
	}
	return items
}

func isSource(field reflect.StructField, value reflect.Value, list reflect.Type) bool {
	return field.IsExported() && field.Type.Kind() == reflect.Func && !value.IsNil() && field.Type.NumOut() > 0 && field.Type.Out(0) == list
}

// Panic returns what a source that takes a query panics with, or nil. One that would not be asked that query is left out.
func (m Menu) Panic(query string) any {
	if least := m.options.FieldByName("MinQuery"); least.CanInt() && least.Int() > int64(utf8.RuneCountInString(query)) {
		return nil
	}
	for field, value := range m.options.Fields() {
		if isSource(field, value, reflect.SliceOf(m.pick.Type().In(1))) && field.Type.NumIn() == 2 {
			return ask(value, nil, query).cause
		}
	}
	return nil
}

// answer is the items of a source, or the cause of its panic.
type answer struct {
	items reflect.Value
	cause any
}

// ask returns nothing for a function that takes a context and does not answer soon.
func ask(source reflect.Value, ed *editor.Editor, query string) answer {
	const patience = 50 * time.Millisecond
	answered := make(chan answer, 1)
	call := func(args ...reflect.Value) {
		var a answer
		defer func() { a.cause = recover(); answered <- a }()
		a.items = source.Call(args)[0]
	}
	if source.Type().NumIn() == 1 {
		call(reflect.ValueOf(ed))
		return <-answered
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	go call(reflect.ValueOf(ctx), reflect.ValueOf(query))
	select {
	case a := <-answered:
		return a
	case <-ctx.Done():
		return answer{}
	}
}

// Sign returns what is likely to open the menu, or "".
func (m Menu) Sign() string {
	for _, value := range m.options.Fields() {
		if value.Kind() == reflect.String && value.Len() > 0 && !strings.ContainsFunc(value.String(), unicode.IsLetter) {
			return value.String()
		}
	}
	return ""
}

// Word returns the first word of the label, or "".
func (item Item) Word() string {
	for word := range strings.FieldsFuncSeq(item.Label, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) }) {
		return word
	}
	return ""
}

// Query returns what a user might type to find an item.
func (m Menu) Query(item Item) string {
	letters := []rune(item.Word())
	return m.Sign() + string(letters[:min(len(letters), 3)])
}

// Picker returns the function that picks, or nil if the menu has left it out.
func (m Menu) Picker() any {
	if m.pick.IsNil() {
		return nil
	}
	return m.pick.Interface()
}

// Pick calls that function with an item, whose Label and Value may have been changed.
func (m Menu) Pick(ed *editor.Editor, item Item) error {
	arg := reflect.New(item.whole.Type()).Elem()
	arg.Set(item.whole)
	arg.FieldByName("Label").SetString(item.Label)
	arg.FieldByName("Value").SetString(item.Value)
	for _, result := range m.pick.Call([]reflect.Value{reflect.ValueOf(ed), arg}) {
		if err, ok := result.Interface().(error); ok {
			return err
		}
	}
	return nil
}
