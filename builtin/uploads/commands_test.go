package uploads_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestResizingIsDeclaredAndCanBeRebound(t *testing.T) {
	keys := ext.Extension{Name: "keys", Rebind: map[string][]string{"narrow-image": {"F2"}}}
	h := exttest.New(t, selected, uploads.New(uploads.Options{}), keys)
	require.NoError(t, h.Pipeline.Run("widen-image"))
	h.Press("Shift+Plus", "=", "F2").Want(`<image url="/a.png" width=320 height=213>|</image>`)
	require.ErrorIs(t, h.Pipeline.Run("cancel-resize"), ext.ErrDisabled)

	h.Pipeline.SetReadOnly(true)
	require.ErrorIs(t, h.Pipeline.Run("widen-image"), ext.ErrDisabled)
	h.Pipeline.SetReadOnly(false)
	h.Type("-+").Want(`<image url="/a.png" width=320 height=213/><p>-+|</p>`)
}
