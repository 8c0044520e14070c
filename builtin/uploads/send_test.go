package uploads_test

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads"
)

const receipt = `{"url":"stored"}`

// inProcess takes the place of the network, so that the tests' clock can be a fake one.
type inProcess http.HandlerFunc

func (handle inProcess) RoundTrip(r *http.Request) (*http.Response, error) {
	defer r.Body.Close()
	w := httptest.NewRecorder()
	handle(w, r)
	return w.Result(), r.Context().Err()
}

// sendTo returns how long Send took by a fake clock, which starts at midnight of 1 January 2000.
func sendTo(t *testing.T, req uploads.Request, patience time.Duration, handle inProcess) (took time.Duration, err error) {
	http.DefaultClient.Transport = handle
	defer func() { http.DefaultClient.Transport = nil }()
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		defer cancel()
		req.Endpoint, req.File = "http://localhost/files/", pdf("a")
		began := time.Now()
		_, err = uploads.Send(ctx, req)
		took = time.Since(began)
	})
	return took, err
}

func TestABusyServerIsWaitedForWithinBounds(t *testing.T) {
	for _, c := range []struct {
		status, refusals int
		after, date      string
		posts, seconds   int
	}{
		{429, 1, "7", "", 2, 7},
		{503, 3, "60", "", 4, 180},
		{429, 1, "0", "", 2, 0},
		{503, 1, "Sat, 01 Jan 2000 00:00:09 GMT", "", 2, 9},
		{429, 1, "Sat Jan  1 00:00:09 2000", "", 2, 9},
		{429, 1, "Fri, 31 Dec 1999 00:00:00 GMT", "", 2, 0},
		{429, 1, "Mon, 01 Jan 2024 10:00:05 GMT", "Mon, 01 Jan 2024 10:00:00 GMT", 2, 5},
		{429, 9, "1", "", 4, 3},
		{429, 1, "61", "", 1, 0},
		{429, 1, "99999999999999999999", "", 1, 0},
		{429, 1, "-1", "", 1, 0},
		{503, 1, "soon", "", 1, 0},
		{503, 1, "", "", 1, 0},
		{500, 1, "1", "", 1, 0},
	} {
		posts := 0
		took, err := sendTo(t, uploads.Request{}, time.Hour, func(w http.ResponseWriter, r *http.Request) {
			body, _ := io.ReadAll(r.Body)
			assert.Equal(t, "%PDF-1.7", string(body))
			if posts++; posts <= c.refusals {
				w.Header().Set("Retry-After", c.after)
				w.Header().Set("Date", c.date)
				w.WriteHeader(c.status)
			}
			fmt.Fprint(w, receipt)
		})
		assert.Equal(t, c.posts, posts, c)
		assert.Equal(t, time.Duration(c.seconds)*time.Second, took, c)
		if c.posts > c.refusals {
			assert.NoError(t, err, c)
		} else {
			assert.Equal(t, &uploads.StatusError{Status: c.status}, err, c)
		}
	}
}

func TestAWaitEndsWithItsContext(t *testing.T) {
	took, err := sendTo(t, uploads.Request{}, time.Second, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Retry-After", "30")
		w.WriteHeader(http.StatusTooManyRequests)
	})
	require.ErrorIs(t, err, context.DeadlineExceeded)
	assert.Equal(t, time.Second, took)
}

func TestOnlyAnUploadThatStandsStillStalls(t *testing.T) {
	silent := func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }
	took, err := sendTo(t, uploads.Request{}, time.Hour, silent)
	require.ErrorContains(t, err, "stalled")
	assert.Equal(t, time.Minute, took)

	_, err = sendTo(t, uploads.Request{StallTimeout: -1}, time.Hour, silent)
	require.ErrorIs(t, err, context.DeadlineExceeded)

	_, err = sendTo(t, uploads.Request{}, time.Hour, func(w http.ResponseWriter, r *http.Request) {
		for err := error(nil); err == nil; time.Sleep(50 * time.Second) {
			_, err = iotest.OneByteReader(r.Body).Read(make([]byte, 1))
		}
		fmt.Fprint(w, receipt)
	})
	assert.NoError(t, err)
}

func TestAStalledUploadCanBeRetried(t *testing.T) {
	var awake atomic.Bool
	site := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if _, _ = io.Copy(io.Discard, r.Body); !awake.Load() {
			<-r.Context().Done()
		}
		fmt.Fprint(w, receipt)
	}))
	t.Cleanup(site.Close)
	r := newRig(t, `<p>|</p>`, uploads.Options{Endpoint: site.URL, Transport: uploads.Send, StallTimeout: 20 * time.Millisecond})
	require.ErrorContains(t, r.drop(pdf("a")).save().Failed[0].Err, "stalled")
	awake.Store(true)
	r.opts.StallTimeout = 0
	r.Update(r.extensions()...)
	require.NoError(t, uploads.Retry(r.Editor, r.upload("a").Key))
	assert.Equal(t, site.URL+"/stored", r.save().Value.Child(0).Prop("url").Text())
}

func TestRedirects(t *testing.T) {
	site, opts := serve(t)
	sendVia := func(status int, to string, req uploads.Request) (string, error) {
		old := httptest.NewServer(http.RedirectHandler(to, status))
		defer old.Close()
		req.Endpoint, req.Token = old.URL+"/old/", opts.Token
		return uploads.Send(t.Context(), req)
	}
	for _, status := range []int{307, 308} {
		url, err := sendVia(status, opts.Endpoint, uploads.Request{File: pdf("a")})
		require.NoError(t, err)
		require.True(t, strings.HasPrefix(url, opts.Endpoint), url)
		assert.Equal(t, "%PDF-1.7", string(site.Get(t, strings.TrimPrefix(url, site.URL)).Body))

		_, err = sendVia(status, opts.Endpoint, uploads.Request{File: file("big", make([]byte, 2<<10))})
		require.ErrorContains(t, err, "larger than the limit")
		_, err = sendVia(status, "/in-a-circle", uploads.Request{File: pdf("a")})
		require.ErrorContains(t, err, "redirected")
	}
	for _, status := range []int{301, 302, 303} {
		_, err := sendVia(status, opts.Endpoint+"?secret=1", uploads.Request{File: pdf("a")})
		message := fmt.Sprintf("the upload was redirected to %s and not stored (status %d)", opts.Endpoint, status)
		assert.Equal(t, &uploads.StatusError{Status: status, Code: "redirected", Message: message}, err)
	}
}
