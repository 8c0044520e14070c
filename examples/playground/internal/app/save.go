package app

import (
	"context"
	"strconv"
	"time"

	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

// StorageKey is where the document is kept, as Slate JSON.
const StorageKey = "shale-playground"

const (
	// autosaveDelay keeps the writing of the whole document off the path of each key.
	autosaveDelay = 400 * time.Millisecond
	saveTimeout   = 30 * time.Second
)

// Storage is the browser's localStorage.
type Storage struct {
	Get func(key string) (Stored, error)
	Set func(key, value string) error
}

// Stored is what a key holds.
type Stored struct {
	Value  string
	Exists bool
}

// saver never writes over a value that it has not read: one that is damaged, or that another tab wrote.
type saver struct {
	p       *pipeline.Pipeline
	storage Storage
	redraw  func()

	// known is the stored value as it was last read or written, and saved the document that it stands for.
	known Stored
	saved *model.Node
	// running and failed count the uploads that the stored value leaves out.
	running, failed int
	scheduled       bool
	// stopWaiting is set while a save waits for uploads.
	stopWaiting context.CancelFunc

	// Each of these stops a write: unreadable is why the stored value is no document, conflict says that
	// another tab has changed it, and broken is the storage's own error.
	unreadable, broken error
	conflict           bool
}

// load shows the stored document, if there is one and it can be read.
func (s *saver) load() {
	var stored Stored
	s.unreadable, s.conflict = nil, false
	if stored, s.broken = s.storage.Get(StorageKey); stored.Exists {
		var doc *model.Node
		if doc, s.unreadable = model.Parse([]byte(stored.Value)); s.unreadable == nil {
			s.unreadable = s.p.SetValue(doc)
		}
	}
	s.known, s.saved, s.running, s.failed = stored, s.p.Value(), 0, 0
}

func (s *saver) unsaved() bool { return s.saved != s.p.Value() }

// mayBeStale also holds while uploads are left out, since one that ends does not change the document.
func (s *saver) mayBeStale() bool { return s.unsaved() || s.running+s.failed > 0 }

func (s *saver) noteChange() {
	if s.scheduled || !s.mayBeStale() || s.unreadable != nil || s.conflict {
		return
	}
	s.scheduled = true
	ed := s.p.Editor()
	time.AfterFunc(autosaveDelay, func() {
		ed.Post(func() error {
			s.scheduled = false
			s.flush()
			return nil
		})
	})
}

func (s *saver) flush() {
	if s.mayBeStale() {
		s.write()
	}
}

// write stores the document as it is now, without the uploads that have not finished.
func (s *saver) write() {
	defer s.redraw()
	var stored Stored
	if stored, s.broken = s.storage.Get(StorageKey); s.broken != nil {
		return
	}
	if stored != s.known {
		if s.unreadable, s.conflict = nil, false; stored.Exists {
			_, s.unreadable = model.Parse([]byte(stored.Value))
			s.conflict = s.unreadable == nil
		}
	}
	if s.unreadable != nil || s.conflict {
		return
	}
	result := uploads.Snapshot(s.p.Editor())
	next := Stored{result.Value.String(), true}
	if next != stored {
		if s.broken = s.storage.Set(StorageKey, next.Value); s.broken != nil {
			return
		}
	}
	s.known, s.saved, s.running, s.failed = next, s.p.Value(), len(result.Running), len(result.Failed)
}

// save waits for the uploads with the editor read-only, so that what is stored is what the user saw.
func (s *saver) save() {
	ed := s.p.Editor()
	if s.write(); s.running == 0 || s.stopWaiting != nil {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), saveTimeout)
	wasReadOnly := s.p.ReadOnly()
	s.stopWaiting = cancel
	s.p.SetReadOnly(true)
	go func() {
		defer cancel()
		_, err := uploads.PostSave(ctx, ed)
		ed.Post(func() error {
			s.stopWaiting = nil
			s.p.SetReadOnly(wasReadOnly)
			s.write()
			s.p.ReportError(err)
			return nil
		})
	}()
}

// takeOver saves at the user's word. The value that was in the way is kept under another key.
func (s *saver) takeOver() {
	var stored Stored
	if stored, s.broken = s.storage.Get(StorageKey); stored.Exists {
		s.broken = s.storage.Set(StorageKey+"-backup-"+strconv.FormatInt(time.Now().UnixMilli(), 10), stored.Value)
	}
	if s.broken == nil {
		s.known, s.unreadable, s.conflict = stored, nil, false
		s.write()
	}
}
