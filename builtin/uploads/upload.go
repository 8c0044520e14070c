package uploads

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/view"
)

// Status is how far an upload is.
type Status string

// The statuses.
const (
	// Waiting is an upload that has not had its turn.
	Waiting Status = "waiting"
	Running Status = "running"
	Done    Status = "done"
	// Failed includes being cancelled.
	Failed Status = "failed"
)

var (
	// ErrCancelled is the Err of an upload after [Cancel].
	ErrCancelled = errors.New("the upload was cancelled")
	// ErrUnknown is a lookup key or a blob: URL that leads to no upload of this editor, as in content that
	// was copied from another while it uploaded.
	ErrUnknown = errors.New("the file was not uploaded from this editor; add it again")

	errSwitchedOff = errors.New("the uploads extension is switched off")
	errReadOnly    = errors.New("files cannot be added while the editor is read-only")
	errNoContent   = errors.New("the file has no content to read")
)

// Upload is the state of one file's upload at one moment.
type Upload struct {
	// Key stands for the URL in the document until the upload is done.
	Key string
	// File may have lost its Open and Native once the upload is done.
	File   view.File
	Status Status
	// Sent counts the bytes sent so far, of File.Size.
	Sent int64
	// URL is set when the upload is done, and Err when it has failed.
	URL string
	Err error
	// Preview is a local URL of an image, in a browser, until the real one has loaded. Never store it.
	Preview string
}

func (u Upload) unfinished() bool { return u.Status == Waiting || u.Status == Running }

// Lookup returns the upload that a key stands for, or that ended with a URL. So it can be given what an element
// holds, before or after. An element that holds the key is drawn again when the upload changes.
func Lookup(ed *editor.Editor, key string) (Upload, bool) {
	s := state.Get(ed)
	j := s.find(key)
	if j == nil {
		return Upload{}, false
	}
	return s.queue.read(j), true
}

// List returns the editor's uploads, oldest first, with those whose elements have been deleted.
func List(ed *editor.Editor) []Upload {
	s := state.Get(ed)
	var all []Upload
	for _, j := range s.inOrder() {
		all = append(all, s.queue.read(j))
	}
	return all
}

func (s *session) inOrder() []*job {
	return slices.SortedFunc(maps.Values(s.jobs), func(a, b *job) int { return cmp.Compare(a.number, b.number) })
}

// Cancel stops an unfinished upload at once, which fails with [ErrCancelled]. Its element stays, and offers a retry.
func Cancel(ed *editor.Editor, key string) error {
	s := state.Get(ed)
	j := s.find(key)
	if j == nil {
		return fmt.Errorf("cancelling %q: %w", key, ErrUnknown)
	}
	s.queue.finish(j, "", ErrCancelled)
	redraw(ed, key)
	return nil
}

// Retry sends the file of a failed upload again. It leaves any other upload as it is.
func Retry(ed *editor.Editor, key string) error {
	s := state.Get(ed)
	j := s.find(key)
	switch {
	case j == nil:
		return fmt.Errorf("retrying %q: %w", key, ErrUnknown)
	case !s.on:
		return errSwitchedOff
	}
	u := s.queue.read(j)
	if u.Status != Failed {
		return nil
	}
	return ed.Do(func() error {
		enlist(ed, newJob(j.source, u.File))
		redraw(ed, key)
		return nil
	})
}
