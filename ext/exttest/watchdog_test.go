package exttest_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

func TestAHookThatNeverReturnsIsReported(t *testing.T) {
	exttest.Hurry(t, time.Second)
	release := make(chan struct{})
	defer close(release)
	stuck := ext.Extension{Name: "stuck", InsertBreak: func(*editor.Editor, func() error) error { <-release; return nil }}

	breaches := breachesOf(t, subject{builds: []build{fixed(stuck)}}.check())
	require.Len(t, breaches, 1)
	assert.Equal(t, exttest.HookFails, breaches[0].Fault)
	assert.Equal(t, "x", breaches[0].Culprit)
	assert.Contains(t, breaches[0].Detail, "watchdog_test.go:")
	assert.Contains(t, breaches[0].Replay, `press "Enter"`)

	beside := exttest.CheckOptions{With: []ext.Extension{links, stuck}, Replay: breaches[0].Replay}
	assert.Equal(t, "stuck", breachesOf(t, exttest.Check(beside, suffix("!")))[0].Culprit)
}
