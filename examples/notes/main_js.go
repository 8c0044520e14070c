package main

import (
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/dom/field"
	"github.com/shale-editor/shale/ext"
)

func main() { field.Run(field.Options{For: withUploadToken}, extensions...) }

// withUploadToken gives the uploads of one field the token that the server has put in its page.
func withUploadToken(data func(name string) string) []ext.Extension {
	return []ext.Extension{uploads.New(uploads.Options{Token: data("upload-token")})}
}
