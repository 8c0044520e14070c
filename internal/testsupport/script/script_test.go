package script

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryDrawnScriptReadsBack(t *testing.T) {
	source := Source{Text: []string{"a \"b\"\n`"}, Hotkeys: []string{"Mod++"}, Commands: []string{"two words"}, Data: 2}
	r, verbs := rand.New(rand.NewPCG(1, 0)), map[Verb]bool{}
	for range 100 {
		s := source.Draw(r, 20)
		assert.LessOrEqual(t, len(s.Steps), 20)
		read, err := Parse(s.String())
		require.NoError(t, err)
		require.Equal(t, s, read)
		for _, step := range s.Steps {
			verbs[step.Verb] = true
		}
	}
	assert.Len(t, verbs, 17, "every verb is drawn")
}

func TestShrinkingKeepsOnlyWhatFails(t *testing.T) {
	s, err := Parse("<p>one</p><p>t|wo <b>X y</b></p>\ncut\ntype \"a👍🏽b\"\nundo\nblur")
	require.NoError(t, err)
	fails := func(s Script) bool {
		return strings.Contains(s.Start, "X") && slices.ContainsFunc(s.Steps, func(step Step) bool { return strings.Contains(step.Text, "👍") })
	}
	assert.Equal(t, "<p><b>X</b></p>\ntype \"👍🏽\"", Shrink(s, fails, func(Script) string { return "" }).String())
}
