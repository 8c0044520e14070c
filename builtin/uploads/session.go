package uploads

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/model"
)

var state = ext.NewState[session]()

// session is what one editor knows of uploads. It is a value and jobs is copied on writing, so a failed
// action takes back the jobs that it added.
type session struct {
	on     bool
	sender *sender
	queue  *queue
	jobs   map[string]*job
}

func (s *session) add(jobs []*job) {
	all := make(map[string]*job, len(s.jobs)+len(jobs))
	maps.Copy(all, s.jobs)
	for _, j := range jobs {
		if all[j.key] == nil {
			j.number = len(all)
		}
		all[j.key] = j
	}
	s.jobs = all
}

// find returns the job of a key, or of the URL that replaced it.
func (s *session) find(keyOrURL string) (j *job) {
	if j = s.jobs[keyOrURL]; j == nil && len(s.jobs) > 0 && keyOrURL != "" {
		s.queue.locked(func() { j = s.queue.stored[keyOrURL] })
	}
	return j
}

func options(ed *editor.Editor) *Options { return &state.Get(ed).sender.Options }

// configure runs after every reset, in the update's action.
func configure(ed *editor.Editor, opts Options) {
	if err := opts.check(); err != nil {
		_ = ed.Do(func() error { return err }) // dooms the update, which returns the error
		return
	}
	s := state.Get(ed)
	s.sender = newSender(opts)
	if s.queue == nil {
		s.queue = newQueue(ed)
	}
	var given []*job
	for _, u := range opts.Initial {
		if s.jobs[u.Key] != nil {
			continue
		}
		if u.Status = cmp.Or(u.Status, Waiting); u.Status == Failed && u.Err == nil {
			u.Err = errors.New("the upload failed")
		}
		given = append(given, &job{source: &source{key: u.Key}, Upload: u, launched: true, given: true})
		redraw(ed, u.Key)
	}
	if len(given) > 0 {
		s.add(given)
	}
	state.Set(ed, s)
	s.queue.use(s.sender)
}

// enlist adds jobs to the running action. They are launched by posted work, which runs after the action,
// and finds them only if that succeeded.
func enlist(ed *editor.Editor, jobs ...*job) {
	s := state.Get(ed)
	s.add(jobs)
	state.Set(ed, s)
	for _, j := range jobs {
		s.queue.showPreview(j)
	}
	ed.Post(func() error {
		kept := state.Get(ed).jobs
		for _, j := range jobs {
			if kept[j.key] == j {
				s.queue.launch(j)
				continue
			}
			s.queue.finish(j, "", ErrCancelled)
			if kept[j.key] == nil {
				s.queue.dropPreview(j.source)
			}
		}
		return nil
	})
}

func suspend(ed *editor.Editor) error {
	s := state.Get(ed)
	s.on = false
	state.Set(ed, s)
	for _, j := range slices.Backward(s.inOrder()) { // the waiting go first, or they would take the freed turns
		if !j.given {
			s.queue.finish(j, "", errSwitchedOff)
		}
		s.queue.dropPreview(j.source)
	}
	return nil
}

func resume(ed *editor.Editor) error {
	s := state.Get(ed)
	s.on = true
	state.Set(ed, s)
	var again []*job
	for _, j := range s.inOrder() {
		if u := s.queue.read(j); errors.Is(u.Err, errSwitchedOff) {
			again = append(again, newJob(j.source, u.File))
		} else if u.Status == Failed {
			s.queue.showPreview(j)
		}
	}
	if len(again) > 0 {
		enlist(ed, again...)
	}
	if len(s.jobs) > 0 {
		ed.Post(func() error { return settle(ed) })
	}
	return nil
}

// catchUp brings what other goroutines did to the editor.
func catchUp(ed *editor.Editor, q *queue) error {
	keys, measured := q.takeNews()
	redraw(ed, keys...)
	s := state.Get(ed)
	if measured && s.on || slices.ContainsFunc(keys, s.isStored) {
		if err := settle(ed); err != nil {
			return err
		}
	}
	for _, key := range keys {
		if j := s.jobs[key]; j != nil && (j.measured == nil || j.element != nil) {
			q.releaseFile(j)
		}
	}
	return nil
}

func redraw(ed *editor.Editor, keys ...string) {
	s := state.Get(ed)
	ext.Redraw(ed, func(el *model.Node) bool {
		if j := s.find(el.Prop("url").Text()); j != nil && slices.Contains(keys, j.key) {
			return true
		}
		return holdsKey(el.Props(), func(key string) bool { return slices.Contains(keys, key) })
	})
}
