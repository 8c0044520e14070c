package uploads_test

import (
	"context"
	"testing"

	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/suites/mutants/subject"
)

func TestSubjects(t *testing.T) {
	type o = uploads.Options
	echo := func(_ context.Context, req uploads.Request) (string, error) { return "/" + req.File.Name, nil }
	own := func(in uploads.Incoming) *model.Node {
		return model.Element("image").With(model.Prop("url", in.Key), model.Prop("alt", "own"))
	}
	offline := func(opts o) ext.Extension {
		opts.Transport = echo
		return uploads.New(opts)
	}
	subject.Check(t, subject.Of(offline, o{}, o{Endpoint: "/other/"}, o{Token: "given"}, o{Concurrency: 1}, o{MinResizeWidth: 350},
		o{MaxResizeWidth: 305}, o{MaxInitialSize: uploads.Size{Height: 100}}, o{Image: own}, o{Attachment: own}))
}
