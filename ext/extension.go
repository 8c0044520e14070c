// Package ext is what the author of an extension needs: the [Extension] struct, its dependency [Keys]
// and typed [State].
//
//	func Shout(on bool) ext.Extension {
//		return ext.Extension{
//			Name: "shout",
//			Keys: ext.Keys{on},
//			InsertText: func(ed *editor.Editor, text string, next func(string) error) error {
//				if on {
//					text = strings.ToUpper(text)
//				}
//				return next(text)
//			},
//		}
//	}
package ext

import (
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
	"github.com/shale-editor/shale/view"
)

// Middleware is a hook that wraps a method or an event. It may act before or after next, change the
// argument, or not call next at all. Each call of next runs all the rest of the chain again.
// Calling the editor's method of the same name starts from the top of the chain, in the same action.
// An error or a panic rolls the whole action back.
type Middleware[T any] = func(ed *editor.Editor, arg T, next func(T) error) error

// Predicate is a hook that answers a question about an element, or leaves it to next. It must not edit.
type Predicate = func(ed *editor.Editor, element *model.Node, next func(*model.Node) bool) bool

// Extension declares elements, marks, editor overrides, event handlers and renderers. Only Name is required.
// Use field names when you write one: more hooks may be added.
type Extension struct {
	// Name is unique in a pipeline. Errors, traces and ordering use it.
	Name string
	// Keys lists every value that the hooks close over. A pipeline takes new hooks only when a key changes.
	Keys Keys
	// HookKeys adds keys for single hooks, so that a change redoes only what that hook rendered.
	HookKeys map[Hook]Keys

	// Before and After name extensions that, if present, this one comes before or after.
	Before, After []string
	// Requires names extensions that must be present. This one comes after them.
	Requires []string
	// Conflicts names extensions that must not be present.
	Conflicts []string

	// Elements and Marks declare the extension's own content, and Props adds properties to that of others.
	// Predicates, repairs, looks, formats and validation follow from them, and hooks outrank them.
	// Their data counts as keys; list what their functions close over in Keys.
	Elements []schema.Element
	Marks    []schema.Mark
	Props    []schema.SharedProp
	// Commands and Rules are what the user can ask for, and what typing sets off. Their data counts as keys too.
	Commands []Command
	Rules    []Rule
	// Rebind gives other hotkeys, or none, to commands of any extension, by their names. They outrank the defaults.
	Rebind map[string][]string
	// Provides holds values for other extensions to collect; see [Collection].
	Provides []Contribution

	// Setup runs when the extension enters the list, and Teardown when it leaves. Neither runs on reapplying.
	Setup, Teardown func(ed *editor.Editor) error
	// Plugin is a post plugin: it runs after every reset, and wraps the editor's methods at this
	// extension's place in the order, outside its other hooks.
	Plugin editor.Plugin

	// Overrides of the [editor.Methods] of the same names. The first extension is outermost.

	IsInline          Predicate
	IsVoid            Predicate
	MarkableVoid      Predicate
	IsSelectable      Predicate
	IsElementReadOnly Predicate
	NormalizeNode     Middleware[model.Entry]
	// Filter sees a user's edit before OnChange does. It may trim it, or refuse it with [editor.ErrRefused].
	Filter          Middleware[editor.Change]
	OnChange        Middleware[editor.Change]
	Apply           Middleware[model.Operation]
	RemoveMark      Middleware[string]
	DeleteBackward  Middleware[editor.Unit]
	DeleteForward   Middleware[editor.Unit]
	DeleteFragment  Middleware[editor.Direction]
	InsertFragment  Middleware[[]*model.Node]
	InsertNode      Middleware[*model.Node]
	InsertText      Middleware[string]
	InsertData      Middleware[*view.Data]
	SetFragmentData Middleware[*view.Data]
	AddMark         func(ed *editor.Editor, key string, value model.Value, next func(string, model.Value) error) error
	GetFragment     func(ed *editor.Editor, next func() []*model.Node) []*model.Node
	InsertBreak     func(ed *editor.Editor, next func() error) error
	InsertSoftBreak func(ed *editor.Editor, next func() error) error

	// AfterChange is called last in an action that changed something, with all that it did, whatever other
	// extensions do. It may set state, but cannot edit.
	AfterChange func(ed *editor.Editor, change editor.Change)

	// Events. Each is one action, and the last next is the default behaviour.

	KeyDown           Middleware[view.KeyEvent]
	BeforeInput       Middleware[view.InputEvent]
	Paste             Middleware[view.ClipboardEvent]
	Copy              Middleware[view.ClipboardEvent]
	Cut               Middleware[view.ClipboardEvent]
	Drop              Middleware[view.DragEvent]
	DragStart         Middleware[view.DragEvent]
	DragOver          Middleware[view.DragEvent]
	Click             Middleware[view.MouseEvent]
	Focus             Middleware[view.FocusEvent]
	Blur              Middleware[view.FocusEvent]
	CompositionStart  Middleware[view.CompositionEvent]
	CompositionUpdate Middleware[view.CompositionEvent]
	CompositionEnd    Middleware[view.CompositionEvent]

	// Decorate returns ranges within a node whose Props are laid over the marks of the text they cover.
	// The results of all extensions are joined. They are kept until the node or a key changes, so they
	// must not depend on anything else. The document itself is asked on every render: decorate it for what
	// depends on the selection or on state, or call [Redecorate]. Hooks that render cannot edit.
	Decorate func(ed *editor.Editor, entry model.Entry) []model.Range
	// RenderElement returns an element's look, or nil to leave it to the next extension.
	// The result is kept until the element or a key changes, or [Redraw] asks for it.
	RenderElement func(ed *editor.Editor, el Element) *view.Node
	// WrapElement adds to an element's look, whoever drew it: it returns the look with more attributes, or
	// inside something else. Nil leaves it as it is. Each extension gets what those before it made.
	WrapElement func(ed *editor.Editor, el Element, look *view.Node) *view.Node
	// Widgets returns things to show at points within a node. They are kept as decorations are.
	Widgets func(ed *editor.Editor, entry model.Entry) []Widget
	// DecorateElements returns classes for elements within a node, such as the cells that are selected.
	// Only an editor shows them. They are kept as decorations are.
	DecorateElements func(ed *editor.Editor, entry model.Entry) []ElementClass
	// RenderLeaf wraps what the extensions before it made of a stretch of text. Nil leaves it as it is.
	RenderLeaf func(ed *editor.Editor, leaf Leaf) *view.Node
	// RenderPlaceholder returns what to show in an empty block, or nil to leave it to the next extension.
	RenderPlaceholder func(ed *editor.Editor, empty Placeholder) *view.Node
}
