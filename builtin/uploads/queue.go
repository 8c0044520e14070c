package uploads

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/shale-editor/shale/builtin/uploads/internal/imagesize"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

const (
	// progressInterval spaces the redraws for progress, each of which looks at every element.
	progressInterval = 100 * time.Millisecond
	// maxMeasuring bounds the files that are open for their size.
	maxMeasuring = 8
)

// source is what all attempts at one file share.
type source struct {
	key    string
	number int

	// measured is nil unless the file is taken for an image. Closing it publishes original and notImage.
	measured chan struct{}
	measure  sync.Once
	original Size
	notImage bool

	preview string      // under the queue's lock
	element *model.Node // what replaces its drafts; the editor's goroutine only
}

// job is one attempt at uploading a file. What changes in it is under the queue's lock.
type job struct {
	*source
	Upload
	given    bool // by Options.Initial
	launched bool
	abort    context.CancelFunc
}

func newJob(src *source, file view.File) *job {
	return &job{source: src, Upload: Upload{Key: src.key, File: file, Status: Waiting}}
}

// queue runs an editor's jobs, a few at a time. Any goroutine may use it.
type queue struct {
	ed        *editor.Editor
	measuring chan struct{}

	mu      sync.Mutex
	sender  *sender
	waiting []*job
	running int
	stored  map[string]*job // by URL
	// settled is closed, and replaced, whenever a Save may have nothing left to wait for.
	settled chan struct{}

	// The news that the editor has yet to hear, and whether they are on their way.
	changed         map[string]bool
	anyMeasured     bool
	posted, delayed bool
}

func newQueue(ed *editor.Editor) *queue {
	return &queue{ed: ed, measuring: make(chan struct{}, maxMeasuring), settled: make(chan struct{}), changed: map[string]bool{}, stored: map[string]*job{}}
}

func (q *queue) locked(fn func()) {
	q.mu.Lock()
	defer q.mu.Unlock()
	fn()
}

func (q *queue) read(j *job) (u Upload) {
	q.locked(func() {
		if u = j.Upload; j.preview != "" {
			u.Preview = j.preview
		}
	})
	return u
}

func (q *queue) use(s *sender) {
	q.locked(func() {
		q.sender = s
		q.fill()
	})
}

// launch gives a job its place in the queue, unless it has had one.
func (q *queue) launch(j *job) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if j.launched || j.Status != Waiting {
		return
	}
	j.launched = true
	if file := j.File; j.measured != nil {
		go j.measure.Do(func() { q.readSize(j.source, file) })
	}
	q.waiting = append(q.waiting, j)
	q.fill()
}

// fill starts waiting jobs while there is room. The lock is held.
func (q *queue) fill() {
	for len(q.waiting) > 0 && q.running < q.sender.Concurrency {
		j := q.waiting[0]
		if q.waiting = q.waiting[1:]; j.Status != Waiting {
			continue
		}
		ctx, abort := context.WithCancel(context.Background())
		j.Status, j.abort = Running, abort
		q.running++
		q.announce(j.key)
		go q.run(ctx, j, q.sender, j.File)
	}
}

func (q *queue) run(ctx context.Context, j *job, s *sender, file view.File) {
	if j.measured != nil { // so that an image which is done always has its element
		select {
		case <-j.measured:
		case <-ctx.Done():
		}
	}
	url, err := s.send(ctx, file, func(sent int64) { q.progress(j, sent) })
	kept := q.finish(j, url, err)
	q.locked(func() {
		q.running--
		q.fill()
	})
	if kept && err == nil && q.read(j).Preview != "" {
		if !j.notImage {
			loadImage(url) // the preview stays until then, so that the image does not blink
		}
		q.dropPreview(j.source)
	}
}

func (q *queue) readSize(src *source, file view.File) {
	q.measuring <- struct{}{}
	err := contain(func() error {
		content, err := open(file)
		if err != nil {
			return err
		}
		defer content.Close()
		src.original.Width, src.original.Height, err = imagesize.Read(content)
		return err
	})
	<-q.measuring
	src.notImage = errors.Is(err, imagesize.ErrFormat) // a file that cannot be read fails when it is sent
	q.locked(func() {                                  // together, so that the news of the upload's end cannot come first
		close(src.measured)
		q.anyMeasured = true
		q.announce(src.key)
	})
}

// finish ends a job, and reports false if it had ended already.
func (q *queue) finish(j *job, url string, err error) bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	if !j.unfinished() {
		return false
	}
	if err != nil {
		j.Status, j.Err = Failed, err
	} else {
		j.Status, j.URL, j.Sent = Done, url, j.File.Size
		q.stored[url] = j
	}
	if j.abort != nil {
		j.abort()
	}
	q.announce(j.key)
	q.settle()
	return true
}

func (q *queue) progress(j *job, sent int64) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if j.Status != Running {
		return
	}
	j.Sent = max(min(sent, j.File.Size), 0)
	q.changed[j.key] = true
	if q.delayed {
		return
	}
	q.delayed = true
	time.AfterFunc(progressInterval, func() {
		q.locked(func() {
			q.delayed = false
			q.post()
		})
	})
}

// announce has the editor hear of a change without delay. The lock is held, as for post.
func (q *queue) announce(key string) {
	q.changed[key] = true
	q.post()
}

func (q *queue) post() {
	if !q.posted && len(q.changed) > 0 {
		q.posted = true
		q.ed.Post(func() error { return catchUp(q.ed, q) })
	}
}

func (q *queue) takeNews() (keys []string, measured bool) {
	q.locked(func() {
		keys, measured = slices.Collect(maps.Keys(q.changed)), q.anyMeasured
		clear(q.changed)
		q.posted, q.anyMeasured = false, false
	})
	return keys, measured
}

func (q *queue) settle() {
	close(q.settled)
	q.settled = make(chan struct{})
}

func (q *queue) wakeSavers() { q.locked(q.settle) }

func (q *queue) nextSettling() (settled <-chan struct{}) {
	q.locked(func() { settled = q.settled })
	return settled
}

func (q *queue) showPreview(j *job) {
	q.locked(func() {
		if j.measured != nil && j.preview == "" {
			j.preview = objectURL(j.File)
		}
	})
}

func (q *queue) dropPreview(src *source) {
	q.locked(func() {
		if src.preview != "" {
			revokeObjectURL(src.preview)
			src.preview = ""
			q.announce(src.key)
		}
	})
}

// releaseFile lets go of content that has been stored, which may be large and only in memory.
func (q *queue) releaseFile(j *job) {
	q.locked(func() {
		if j.Status == Done {
			j.File.Open, j.File.Native = nil, nil
		}
	})
}
