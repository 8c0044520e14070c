// Package field is the browser's half of <shale-editor>, an element that takes part in a form as a textarea does.
// A program whose main calls [Run] serves every such element of its page:
//
//	func main() { field.Run(field.Options{}, extensions...) }
//
// "shale build" compiles it, and adds the script that defines the element. Package web is the server's half.
package field
