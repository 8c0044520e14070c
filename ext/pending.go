package ext

import "github.com/shale-editor/shale/editor"

// Work is how far an extension has got with content that is not ready to be stored, such as uploads.
type Work struct {
	// Running says that some of it is under way. A form's submit waits for that.
	Running bool
	// Failure says why some of it never will be ready, unless the user acts. A form shows it, and is not submitted.
	Failure error
}

// Unfinished is where an extension tells of such work. It is asked after every change, so it must be quick when there is none.
var Unfinished = NewCollection[func(ed *editor.Editor) Work]()
