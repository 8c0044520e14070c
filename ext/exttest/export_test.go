package exttest

import (
	"testing"
	"time"
)

// Hurry has a step count as endless after a short time, in a test that is not parallel.
func Hurry(t *testing.T, after time.Duration) {
	usual := hangAfter
	hangAfter = after
	t.Cleanup(func() { hangAfter = usual })
}
