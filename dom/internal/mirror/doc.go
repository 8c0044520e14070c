// Package mirror shows a view.Node tree in the DOM. It keeps a twin of each DOM node that it made, so it can
// patch only what changed, tell which view.Node a DOM node is, and undo what others did to the DOM.
package mirror
