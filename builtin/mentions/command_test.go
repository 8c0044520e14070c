package mentions_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachTriggerHasACommandThatOpensItsList(t *testing.T) {
	h := start(t, `ask|`)
	require.NoError(t, h.Pipeline.Run("mention"))
	h.Type("ad\n").Want(`ask ` + ada + `|`).Type(" (")
	require.NoError(t, h.Pipeline.Run("mention/#"))
	assert.Equal(t, "#: go", shown(h.Want(`ask `+ada+` (#|`)))

	command, _ := h.Pipeline.Command("mention/#")
	assert.Equal(t, []string{"Mention (#)", "mention", "insert"}, []string{command.Label, command.Icon, command.Group})
}
