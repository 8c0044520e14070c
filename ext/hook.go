package ext

// Hook names a hook of an [Extension], in keys, errors and traces.
type Hook string

// The hooks.
const (
	IsInline          Hook = "isInline"
	IsVoid            Hook = "isVoid"
	MarkableVoid      Hook = "markableVoid"
	IsSelectable      Hook = "isSelectable"
	IsElementReadOnly Hook = "isElementReadOnly"
	NormalizeNode     Hook = "normalizeNode"
	Filter            Hook = "filter"
	AfterChange       Hook = "afterChange"
	OnChange          Hook = "onChange"
	Apply             Hook = "apply"
	RemoveMark        Hook = "removeMark"
	DeleteBackward    Hook = "deleteBackward"
	DeleteForward     Hook = "deleteForward"
	DeleteFragment    Hook = "deleteFragment"
	InsertFragment    Hook = "insertFragment"
	InsertNode        Hook = "insertNode"
	InsertText        Hook = "insertText"
	InsertData        Hook = "insertData"
	SetFragmentData   Hook = "setFragmentData"
	AddMark           Hook = "addMark"
	GetFragment       Hook = "getFragment"
	InsertBreak       Hook = "insertBreak"
	InsertSoftBreak   Hook = "insertSoftBreak"
	KeyDown           Hook = "keyDown"
	BeforeInput       Hook = "beforeInput"
	Paste             Hook = "paste"
	Copy              Hook = "copy"
	Cut               Hook = "cut"
	Drop              Hook = "drop"
	DragStart         Hook = "dragStart"
	DragOver          Hook = "dragOver"
	Click             Hook = "click"
	Focus             Hook = "focus"
	Blur              Hook = "blur"
	CompositionStart  Hook = "compositionStart"
	CompositionUpdate Hook = "compositionUpdate"
	CompositionEnd    Hook = "compositionEnd"
	Decorate          Hook = "decorate"
	RenderElement     Hook = "renderElement"
	WrapElement       Hook = "wrapElement"
	Widgets           Hook = "widgets"
	DecorateElements  Hook = "decorateElements"
	RenderLeaf        Hook = "renderLeaf"
	RenderPlaceholder Hook = "renderPlaceholder"
	Setup             Hook = "setup"
	Teardown          Hook = "teardown"
	Plugin            Hook = "plugin"
)

// Keys are the values that an extension's hooks depend on.
//
// Comparable keys are compared with ==, so a pointer counts by its address. [model.Props], slices, maps and structs that
// hold them are compared by content. A function equals only the very same function value; inside
// another value it always counts as changed. No key ever causes a panic.
type Keys []any
