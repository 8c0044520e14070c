package uploads_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

const disguised, revealed = "photo\u202egnp.exe", "photo_gnp.exe"

func TestANewFilesNameIsStoredAndDrawnWithoutControls(t *testing.T) {
	r := newRig(t, `<p>|</p>`, uploads.Options{})
	r.drop(pdf(disguised)).fail(disguised, errors.New("no"))
	assert.Equal(t, revealed, r.Editor.Value().Child(0).Prop("name").Text())
	r.click("Retry uploading "+revealed, 0)
}

func TestAStoredNameIsDrawnAndExportedWithoutControls(t *testing.T) {
	for _, props := range []string{`url="/a" name="` + disguised + `"`, `url="/` + disguised + `"`} {
		r := newRig(t, `<attachment `+props+`/>`, uploads.Options{})
		stored := r.Editor.Value().Child(0)
		page, err := r.Pipeline.HTML()
		require.NoError(t, err)
		assert.Contains(t, page, revealed+"<")
		assert.NotContains(t, page, `download="`+disguised)

		for _, link := range schema.Attachment().Render(schema.Look{Node: stored}).Children() {
			assert.Contains(t, attr(link, "download"), revealed)
		}
		assert.Contains(t, model.Document(schema.Attachment().Substitute(stored)...).Text(), revealed)
	}
}
