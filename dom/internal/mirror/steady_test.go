package mirror

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheFewestNodesMove(t *testing.T) {
	assert.Equal(t, []bool{false, true, true, true}, steady([]int{3, 0, 1, 2}), "the last goes first")
	assert.Equal(t, []bool{true, true, true, false}, steady([]int{1, 2, 3, 0}), "the first goes last")
	assert.Equal(t, []bool{true, false, true}, steady([]int{0, -1, 4}), "a new one comes between")
	assert.Empty(t, steady(nil))
}
