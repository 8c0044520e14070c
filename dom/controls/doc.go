// Package controls puts the toolbar, menus and prompts of package ui on a page, beside a mounted editor.
// It builds with GOOS=js GOARCH=wasm. The page needs the stylesheet in ui/stylesheet.
package controls
