// Notes is a small app that keeps rich-text notes in SQLite. It builds its own editor, and serves on loopback:
//
//	go run ./examples/notes [-addr ADDR] [-data DIR]
//
// An app that is deployed would run "shale build" beforehand, embed the result, and have its users sign in.
package main
