// Package subject gives extensions to the checker, from a test that the mutants command adds to their package.
package subject

import (
	"errors"
	"fmt"
	"strconv"
	"testing"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

// Builds are a constructor's call, and then its variants.
type Builds []func() ext.Extension

// Of returns a build for each of the options.
func Of[O any](construct func(O) ext.Extension, options ...O) (builds Builds) {
	for _, opts := range options {
		builds = append(builds, func() ext.Extension { return construct(opts) })
	}
	return builds
}

// Check checks each subject with no hints, up to its first fault, in a subtest that is named by its number.
func Check(t *testing.T, subjects ...Builds) { CheckWith(t, nil, subjects...) }

// CheckWith also gives the checker exported functions to call.
func CheckWith(t *testing.T, commands map[string]func(*editor.Editor) error, subjects ...Builds) {
	for i, builds := range subjects {
		fmt.Println("subject", i)
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			err := exttest.Check(exttest.CheckOptions{FailFast: true, Commands: commands}, builds[0], builds[1:]...)
			if contract, ok := errors.AsType[*exttest.ContractError](err); ok {
				fmt.Printf("\nfault: %s\n", contract.Breaches[0].Fault)
			}
			if err != nil {
				t.Error(err)
			}
		})
	}
}
