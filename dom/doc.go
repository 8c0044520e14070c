// Package dom edits a pipeline's document in a browser, through contenteditable. It builds with
// GOOS=js GOARCH=wasm.
//
//	p, err := pipeline.New(pipeline.Options{}, history.New(history.Options{}))
//	if err != nil {
//		panic(err)
//	}
//	element := js.Global().Get("document").Call("getElementById", "editor")
//	if _, err := dom.Mount(element, p, dom.Options{Label: "Notes"}); err != nil {
//		panic(err)
//	}
//	select {}
//
// [Mount] shows the editor, and [Show] the host's own views around it, such as a toolbar.
// The default styles are in the package stylesheet.
//
// The browser's event loop owns a mounted editor. Call it from event handlers and js.FuncOf callbacks;
// from a goroutine, go through the editor's Post. Hooks and handlers must not block.
package dom
