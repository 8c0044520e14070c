package mentions_test

import (
	"context"
	"errors"
	"runtime"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/mentions"
	"github.com/shale-editor/shale/editor"
	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/ext/exttest"
)

// call is a question to a source, which the test answers when it likes.
type call struct {
	ctx    context.Context
	query  string
	answer chan []mentions.Item
}

// slow runs a test with a source that ignores its context, as a careless one would.
func slow(t *testing.T, opts mentions.Options, test func(t *testing.T, h *exttest.Harness, calls chan call, x ext.Extension)) {
	synctest.Test(t, func(t *testing.T) {
		calls := make(chan call, 100)
		opts.Source = func(ctx context.Context, query string) ([]mentions.Item, error) {
			c := call{ctx, query, make(chan []mentions.Item)}
			calls <- c
			select {
			case items := <-c.answer:
				return items, nil
			case <-t.Context().Done():
				return nil, nil
			}
		}
		x := mentions.New(opts)
		test(t, exttest.New(t, `|`, x), calls, x)
	})
}

func (c call) reply(h *exttest.Harness, labels ...string) *exttest.Harness {
	c.answer <- mentions.Labels(labels...)
	return h.Await(nil)
}

func current(h *exttest.Harness) mentions.List {
	list, _ := mentions.Current(h.Editor)
	return list
}

func TestStaleAnswersAreDropped(t *testing.T) {
	slow(t, mentions.Options{}, func(t *testing.T, h *exttest.Harness, calls chan call, _ ext.Extension) {
		h.Paste("@a")
		first := <-calls
		h.Type("d")
		second := <-calls
		h.Press("Backspace")
		third := <-calls
		assert.Equal(t, []string{"a", "ad", "a"}, []string{first.query, second.query, third.query})
		require.Error(t, second.ctx.Err())
		require.NoError(t, third.ctx.Err())

		assert.Equal(t, "Searching…", mentions.View(first.reply(h, "old").Editor).Text())
		assert.Equal(t, "@a: new", shown(third.reply(h, "new")))
		assert.Equal(t, "@a: new", shown(second.reply(h, "late")))
		assert.False(t, current(h).Loading)
		h.Press("Enter").Want(`<mention character="new"/>|`)
	})
}

func TestClosingCancels(t *testing.T) {
	for name, closeList := range map[string]func(*exttest.Harness){
		"Escape":        func(h *exttest.Harness) { h.Press("Escape") },
		"a caret move":  func(h *exttest.Harness) { h.Select(`|@a`) },
		"switching off": func(h *exttest.Harness) { h.Update() },
	} {
		slow(t, mentions.Options{}, func(t *testing.T, h *exttest.Harness, calls chan call, _ ext.Extension) {
			h.Paste("@a")
			c := <-calls
			closeList(h)
			require.Error(t, c.ctx.Err(), name)
			assert.Empty(t, shown(c.reply(h, "Ada")), name)
		})
	}
}

func TestAnAnswerOutlivesAReapply(t *testing.T) {
	slow(t, mentions.Options{}, func(t *testing.T, h *exttest.Harness, calls chan call, x ext.Extension) {
		h.Paste("@a").Update(tags(), x)
		assert.Equal(t, "@a: Ada", shown((<-calls).reply(h, "Ada")))
	})
}

func TestWhileLoadingOnlyWhatStillMatchesCanBePicked(t *testing.T) {
	slow(t, mentions.Options{Items: mentions.Labels("all")}, func(t *testing.T, h *exttest.Harness, calls chan call, _ ext.Extension) {
		assert.Equal(t, "@a: all", shown(h.Paste("@a")))
		assert.Equal(t, "@a: all, Ada, Alan", shown((<-calls).reply(h, "Ada", "all", "", "Alan")))
		assert.Equal(t, "@al: all, Alan", shown(h.Type("l").Press("Down")))
		(<-calls).reply(h, "Albert", "Alan").Press("Enter").Want(`<mention character="Alan"/>|`)
	})
}

func TestTheRestOfASentenceIsNotSent(t *testing.T) {
	slow(t, mentions.Options{}, func(t *testing.T, h *exttest.Harness, calls chan call, _ ext.Extension) {
		h.Paste("@ada i")
		assert.Empty(t, shown((<-calls).reply(h).Type("s private")))
		synctest.Wait()
		assert.Empty(t, calls)
	})
}

func TestDelay(t *testing.T) {
	slow(t, mentions.Options{Delay: time.Second}, func(t *testing.T, h *exttest.Harness, calls chan call, _ ext.Extension) {
		h.Type("@ada")
		assert.Equal(t, "ada", (<-calls).query)
		synctest.Wait()
		assert.Empty(t, calls)
	})
}

func TestARequestThatAFailedActionCancelledIsMadeAgain(t *testing.T) {
	slow(t, mentions.Options{}, func(t *testing.T, h *exttest.Harness, calls chan call, _ ext.Extension) {
		h.Paste("@a")
		require.Error(t, h.Editor.Do(func() error {
			mentions.Dismiss(h.Editor)
			return errors.New("no")
		}))
		(<-calls).reply(h)
		assert.Equal(t, "@a: Ada", shown((<-calls).reply(h, "Ada")))
	})
}

func TestAFailingSourceIsShownAndTypingGoesOn(t *testing.T) {
	failure := errors.New("offline")
	for want, fail := range map[string]func() error{
		"offline":           func() error { return failure },
		"boom":              func() error { panic("boom") },
		"without answering": func() error { runtime.Goexit(); return nil },
	} {
		source := func(_ context.Context, query string) ([]mentions.Item, error) {
			if query == "a" {
				return nil, fail()
			}
			return mentions.Labels("Ada"), nil
		}
		h := exttest.New(t, `|`, mentions.New(mentions.Options{Source: source}))
		loaded := func() bool { return !current(h).Loading }
		err := current(h.Type("@a").Await(loaded)).Err
		require.ErrorContains(t, err, want)
		assert.Equal(t, want == "boom", errors.As(err, new(*editor.PanicError)))
		assert.Equal(t, "The search failed", mentions.View(h.Editor).Text())
		require.NoError(t, current(h.Type("d").Await(loaded)).Err)
		assert.Equal(t, "@ad: Ada", shown(h))
	}
}
