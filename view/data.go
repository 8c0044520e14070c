package view

import (
	"io"
	"iter"
)

// The formats that an editor reads from and writes to [Data].
const (
	PlainText = "text/plain"
	HTMLText  = "text/html"
	URIList   = "text/uri-list"
	// SlateFragment is Slate's own: nodes as JSON, percent-encoded and then in base64.
	SlateFragment = "application/x-slate-fragment"
)

// Data is what a clipboard or a drag carries: the DOM's DataTransfer. A nil *Data reads as empty.
type Data struct {
	// Files are the files that were pasted or dropped.
	Files   []File
	formats []pair
}

// File is a file that the user gave the editor.
type File struct {
	Name string
	// Type is the media type that the platform reports, which may be empty or wrong.
	Type string
	Size int64
	// Open reads the content from its start. Reading may block: do it outside the editor's goroutine.
	Open func() (io.ReadCloser, error)
	// Native is the platform's own object: in a browser, the js.Value of the File.
	Native any
}

// NewData returns data that holds one format.
func NewData(format, content string) *Data { return &Data{formats: []pair{{format, content}}} }

// Get returns the content in a format, or "".
func (d *Data) Get(format string) string {
	for name, content := range d.All() {
		if name == format {
			return content
		}
	}
	return ""
}

// Set adds or replaces the content in a format.
func (d *Data) Set(format, content string) { d.formats = put(d.formats, pair{format, content}) }

// All yields the formats and their content.
func (d *Data) All() iter.Seq2[string, string] {
	if d == nil {
		return pairs(nil)
	}
	return pairs(d.formats)
}
