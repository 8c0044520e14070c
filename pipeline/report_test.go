package pipeline_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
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

func TestWithNoOnErrorAPanicIsPrintedWithItsStack(t *testing.T) {
	console, err := os.Create(filepath.Join(t.TempDir(), "stderr"))
	require.NoError(t, err)
	defer console.Close()
	defer func(usual *os.File) { os.Stderr = usual }(os.Stderr)
	os.Stderr = console

	p, err := pipeline.New(pipeline.Options{})
	require.NoError(t, err)
	p.ReportError(p.Editor().Do(func() error { panic("boom") }))
	printed, err := os.ReadFile(console.Name())
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^shale: .*boom.*report_test\.go:\d+`, string(printed))
}
