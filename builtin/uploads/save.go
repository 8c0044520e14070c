package uploads

import (
	"context"
	"fmt"
	"time"

	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/model"
)

// Outcome says whether there were uploads left to wait for.
type Outcome string

// The outcomes.
const (
	// Complete says that every upload in the document has ended, though some may have failed.
	Complete Outcome = "complete"
	// Timeout says that some have not.
	Timeout Outcome = "timeout"
)

// Result is a document that is fit to store, and an account of what it lacks.
type Result struct {
	// Value is valid, has the real URLs of finished uploads, and holds no lookup key or blob: URL.
	Value   *model.Node
	Outcome Outcome
	// Running and Failed are the uploads that Value leaves out, in the document's order.
	// Running includes those that wait for their turn.
	Running, Failed []Upload
}

// Snapshot returns the document as it can be stored now. It changes nothing.
func Snapshot(ed *editor.Editor) Result {
	r := resolver{ed: ed}
	result := Result{Value: r.document(), Outcome: Complete}
	for _, u := range r.found {
		if u.unfinished() {
			result.Running, result.Outcome = append(result.Running, u), Timeout
		} else if u.Status == Failed {
			result.Failed = append(result.Failed, u)
		}
	}
	return result
}

// Save waits until the document has no unfinished upload, or ctx ends, and returns its [Snapshot] at that
// moment. It neither changes the editor nor stops an upload.
//
// Call it on the goroutine that owns the editor: it does not need posted work to be run. In a browser call it
// on a new goroutine, since an event handler must not block; what the user does meanwhile is saved too.
// For other goroutines outside a browser there is [PostSave].
func Save(ctx context.Context, ed *editor.Editor) Result {
	result, _ := save(ctx, func() (look, error) {
		if inBrowser {
			// Posted work never runs in the middle of an action. If nobody runs it, the editor is idle.
			select {
			case seen := <-postLook(ed):
				return seen, nil
			case <-time.After(patience / 4):
			}
		}
		return lookAt(ed), nil
	})
	return result
}

// PostSave is [Save] for a goroutine that does not own the editor, which it reaches only through
// [editor.Editor.Post]. It fails only if the owner has not answered a second after the end of ctx.
func PostSave(ctx context.Context, ed *editor.Editor) (Result, error) {
	return save(ctx, func() (look, error) {
		answer := postLook(ed)
		select {
		case seen := <-answer:
			return seen, nil
		case <-ctx.Done():
		}
		select {
		case seen := <-answer:
			return seen, nil
		case <-time.After(patience):
			return look{}, fmt.Errorf("saving: the editor's goroutine does not run posted work: %w", ctx.Err())
		}
	})
}

const patience = time.Second

// look is a snapshot, and the signal that it is worth taking another.
type look struct {
	Result
	again <-chan struct{}
}

func save(ctx context.Context, take func() (look, error)) (Result, error) {
	for {
		last := ctx.Err() != nil
		seen, err := take()
		if err != nil || last || seen.Outcome == Complete {
			return seen.Result, err
		}
		select {
		case <-seen.again:
		case <-ctx.Done():
		}
	}
}

func lookAt(ed *editor.Editor) look {
	s := state.Get(ed)
	if s.queue == nil {
		return look{Result: Snapshot(ed)}
	}
	again := s.queue.nextSettling() // first, so that no ending is missed
	result := Snapshot(ed)
	for _, u := range result.Running {
		s.queue.launch(s.jobs[u.Key]) // the posted launch may be waiting for this very goroutine
	}
	return look{result, again}
}

func postLook(ed *editor.Editor) <-chan look {
	answer := make(chan look, 1)
	ed.Post(func() error {
		answer <- lookAt(ed)
		return nil
	})
	return answer
}

func storedForm(ed *editor.Editor) *model.Node { return Snapshot(ed).Value }
