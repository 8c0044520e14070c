package uploads

import (
	"errors"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
)

var errLeftOut = errors.New("A file was not uploaded. Retry or remove it.") //nolint:staticcheck,revive // a form shows it as it is

// unfinishedWork looks through the document only while some upload has not succeeded.
func unfinishedWork(ed *editor.Editor) (work ext.Work) {
	if !slices.ContainsFunc(List(ed), func(u Upload) bool { return u.Status != Done }) {
		return work
	}
	result := Snapshot(ed)
	if work.Running = len(result.Running) > 0; len(result.Failed) > 0 {
		work.Failure = errLeftOut
	}
	return work
}
