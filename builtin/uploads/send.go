package uploads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/shale-editor/shale/model"
)

const (
	defaultStallTimeout = time.Minute
	// A busy server is waited for this often, and this long each time. After that it is the user's turn.
	maxWaits = 3
	maxWait  = time.Minute
)

var errStalled = errors.New("the upload stalled: the server stopped answering")

// reply is what a server answered to a post.
type reply struct {
	status int
	body   []byte
	// address is where the post ended, or was told to go. It is absolute and has no credentials.
	address    string
	redirected bool
	// These are headers.
	retryAfter, date string
}

// Send is the default [Transport]. It posts the file as package server expects it: with XMLHttpRequest in
// a browser, and elsewhere with net/http's default client. A refusal is a [*StatusError].
//
// After a 429 or a 503 whose Retry-After is at most a minute, it waits and sends again, up to three times.
// It follows a 307 or a 308. Other redirects drop the file, and fail.
func Send(ctx context.Context, req Request) (url string, err error) {
	if req.Progress == nil {
		req.Progress = func(int64) {}
	}
	for waits := 0; ; waits++ {
		answer, err := postUnlessStalled(ctx, req)
		if err != nil {
			return "", err
		}
		wait, asked := answer.wait()
		if !asked || wait > maxWait || waits == maxWaits {
			return answer.fileURL(req.Endpoint)
		}
		req.Progress(0)
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
}

func postUnlessStalled(ctx context.Context, req Request) (reply, error) {
	limit, report := cmp.Or(req.StallTimeout, defaultStallTimeout), req.Progress
	if limit < 0 {
		return post(ctx, req)
	}
	watched, cancel := context.WithCancel(ctx)
	defer cancel()
	watchdog := time.AfterFunc(limit, cancel)
	defer watchdog.Stop()
	req.Progress = func(sent int64) {
		if watched.Err() == nil { // a request that was answered early may still be reading
			watchdog.Reset(limit)
			report(sent)
		}
	}
	answer, err := post(watched, req)
	if err != nil && watched.Err() != nil && ctx.Err() == nil {
		err = errStalled
	}
	return answer, err
}

// wait is how long a busy server asks to be left alone.
func (r reply) wait() (_ time.Duration, asked bool) {
	if r.status != 429 && r.status != 503 {
		return 0, false
	}
	if strings.Trim(r.retryAfter, "0123456789") == "" {
		seconds, err := strconv.ParseUint(r.retryAfter, 10, 32)
		return time.Duration(seconds) * time.Second, err == nil
	}
	until, asked := parseDate(r.retryAfter)
	now, dated := parseDate(r.date) // the server's clock, as the user's may be wrong
	if !dated {
		now = time.Now()
	}
	return until.Sub(now), asked
}

func (r reply) fileURL(endpoint string) (string, error) {
	var fields model.Props
	if fields.UnmarshalJSON(r.body) != nil {
		fields = model.Props{} // a proxy's page: the status says what there is to say
	}
	accepted, url := r.status >= 200 && r.status <= 299, fields.Get("url").Text()
	if accepted && url != "" {
		return resolveURL(r.address, url)
	}
	refusal := &StatusError{Status: r.status, Code: fields.Get("code").Text(), Message: fields.Get("message").Text()}
	if r.redirected && !refusal.isAboutTheFile() {
		refusal.Code = "redirected"
		refusal.Message = "the upload was redirected to " + withoutQuery(r.address) + " and not stored (status " + strconv.Itoa(r.status) + ")"
	} else if accepted {
		return "", fmt.Errorf("the answer from %s has no URL; is the upload server mounted there?", endpoint)
	}
	return "", refusal
}

// isAboutTheFile is false for what a server says when a redirect has turned the post into a GET, or dropped its token.
// A browser does not tell which kind of redirect it followed.
func (e *StatusError) isAboutTheFile() bool {
	asForAGet := e.Status < 400 || e.Status == 404 || e.Status == 405
	return e.Message != "" && !asForAGet && e.Code != "token_missing"
}

func withoutQuery(url string) string {
	url, _, _ = strings.Cut(url, "#")
	url, _, _ = strings.Cut(url, "?")
	return url
}
