package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/samber/lo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEachKindIsMutatedInPlace(t *testing.T) {
	mutated, mutants, err := mutate("a.go", []byte(`package a
var keys = map[ext.Hook]ext.Keys{ext.Decorate: {term}}
func f() error {
	if n.Type() != "a" || ext.ReadOnly(ed) || op.Type == insert {
		return next(model.Length(text))
	}
}`), 7)
	require.NoError(t, err)
	assert.Equal(t, `package a; import mutants "github.com/shale-editor/shale/suites/mutants/switches"
var keys = map[ext.Hook]ext.Keys{ext.Decorate: {mutants.Key(7, term)}}
func f() error {
	if (!mutants.On(8) && n.Type() != "a") || (!mutants.On(9) && ext.ReadOnly(ed)) || op.Type == insert {
		return mutants.Next(10, next)(mutants.Length(11, model.Length)(text))
	}
}`, mutated)
	assert.ElementsMatch(t, kinds, lo.Map(mutants, func(m mutant, _ int) string { return m.kind }))
}

func TestAnExampleIsMeasured(t *testing.T) {
	t.Chdir("../..")
	var out strings.Builder
	opts := options{cache: filepath.Join(t.TempDir(), "verdicts")}
	require.NoError(t, measure(&out, []string{"examples/ordering"}, opts))
	assert.Regexp(t, `main.go:\d+\tdrop a next\tnext\ttests: Example\w*\tchecker: it takes a key or a call that it should pass on`, out.String())
	assert.Regexp(t, `all +1 +1 +1 \(100%\)`, out.String())

	mem, err := remember(opts.cache)
	require.NoError(t, err)
	require.Len(t, mem.kept, 1)
	assert.Equal(t, "it takes a key or a call that it should pass on", lo.Values(mem.kept)[0].Fault)
}

func TestOnlyWhatASubjectRefersToIsCalled(t *testing.T) {
	called, err := calledFrom("logger", []string{"../../examples/first/main.go"})
	require.NoError(t, err)
	assert.False(t, called["run"])
	called, err = calledFrom("main", []string{"../../examples/first/main.go"})
	require.NoError(t, err)
	assert.True(t, called["logger"])
}
