package pipeline_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/pipeline"
)

func TestARefusalDoesNotHideTheErrorsOfOtherPostedWork(t *testing.T) {
	var heard []error
	p, err := pipeline.New(pipeline.Options{OnError: func(err error) { heard = append(heard, err) }})
	require.NoError(t, err)
	ed, failure := p.Editor(), errors.New("no network")

	ed.Post(func() error { return fmt.Errorf("%w: %w", errors.New("too long"), editor.ErrRefused) })
	p.ReportError(ed.RunPosted())
	assert.Empty(t, heard)

	ed.Post(func() error { return editor.ErrRefused })
	ed.Post(func() error { return failure })
	p.ReportError(ed.RunPosted())
	require.Len(t, heard, 1)
	require.ErrorIs(t, heard[0], failure)
	assert.NotErrorIs(t, heard[0], editor.ErrRefused)
}
