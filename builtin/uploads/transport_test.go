package uploads_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
	"github.com/shale-editor/shale/view"
)

func serve(t *testing.T) (*storetest.Site, uploads.Options) {
	store, err := server.DirStore(t.TempDir())
	require.NoError(t, err)
	site := storetest.Serve(t, server.Options{Store: store, MaxSize: 1 << 10})
	return site, uploads.Options{Endpoint: site.URL + "/files/", Token: site.Handler.Token(time.Hour), Transport: uploads.Send}
}

func TestAHundredUploadsAtOnceAndNoneIsLost(t *testing.T) {
	for _, concurrency := range []int{0, 100} {
		site, opts := serve(t)
		opts.Concurrency = concurrency
		r := newRig(t, `<p>|</p>`, opts)
		var files []view.File
		for i := range 50 {
			files = append(files, picture(fmt.Sprint(i, ".png"), i+1, 1), file(fmt.Sprint(i, " ü&+.txt"), fmt.Append(nil, "file ", i)))
		}
		r.drop(files...).Await(nil).Type("typed")
		result := r.save()
		require.Empty(t, result.Failed)
		require.Equal(t, 101, result.Value.ChildCount())
		assert.Equal(t, "typed", result.Value.Text())
		for i, f := range files {
			el := result.Value.Child(i)
			content, _ := f.Open()
			want, _ := io.ReadAll(content)
			assert.Equal(t, want, site.Get(t, strings.TrimPrefix(el.Prop("url").Text(), site.URL)).Body, f.Name)
			if i%2 == 0 {
				assert.EqualValues(t, i/2+1, el.Prop("width").Int())
			}
		}
	}
}

func TestAnExpiredTokenIsRenewedOnceForAllUploads(t *testing.T) {
	site, opts := serve(t)
	var asked atomic.Int32
	opts.TokenFunc = func(context.Context) (string, error) {
		if asked.Add(1) == 1 {
			return site.Handler.Token(-time.Minute), nil
		}
		return site.Handler.Token(time.Hour), nil
	}
	result := newRig(t, `<p>|</p>`, opts).drop(pdf("a"), pdf("b"), pdf("c"), pdf("d")).save()
	assert.Empty(t, result.Failed)
	assert.Equal(t, 5, result.Value.ChildCount())
	assert.EqualValues(t, 2, asked.Load())
}

func TestARefusedTokenIsRetriedOnlyOnce(t *testing.T) {
	site, opts := serve(t)
	var asked atomic.Int32
	opts.TokenFunc = func(context.Context) (string, error) {
		asked.Add(1)
		return site.Handler.Token(-time.Minute), nil
	}
	result := newRig(t, `<p>|</p>`, opts).drop(pdf("a")).save()
	var refusal *uploads.StatusError
	require.ErrorAs(t, result.Failed[0].Err, &refusal)
	assert.Equal(t, "token_expired", refusal.Code)
	assert.EqualValues(t, 2, asked.Load())
}

func TestATokenFunctionMayBlockOrFail(t *testing.T) {
	answers := make(chan error)
	r := newRig(t, `<p>|</p>`, uploads.Options{Transport: instantly, TokenFunc: func(ctx context.Context) (string, error) {
		select {
		case err := <-answers:
			return "token", err
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}})
	r.drop(pdf("a.pdf")).Await(nil).Type("x")
	answers <- errors.New("signed out")
	assert.EqualError(t, r.save().Failed[0].Err, "getting a token: signed out")
	require.NoError(t, uploads.Retry(r.Editor, r.upload("a.pdf").Key))
	r.Await(nil)
	answers <- nil
	wantValue(t, r.save(), attached+`<p>x</p>`)
}

func TestSendReportsProgressAndKeepsTheName(t *testing.T) {
	site, opts := serve(t)
	var sent atomic.Int64
	url, err := uploads.Send(t.Context(), uploads.Request{Endpoint: opts.Endpoint + "?room=1", Token: opts.Token, File: pdf("a&b+c.pdf"), Progress: sent.Store})
	require.NoError(t, err)
	assert.EqualValues(t, 8, sent.Load())
	assert.Contains(t, site.Get(t, strings.TrimPrefix(url, site.URL)).Header.Get("Content-Disposition"), "a&b+c.pdf")
}

func TestSendNamesTheCauseOfAFailure(t *testing.T) {
	_, opts := serve(t)
	page := func(status int) string {
		proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { http.Error(w, "<html>", status) }))
		t.Cleanup(proxy.Close)
		return proxy.URL
	}
	unreadable := view.File{Open: func() (io.ReadCloser, error) { return nil, errors.New("moved") }}
	for message, req := range map[string]uploads.Request{
		"larger than the limit":    {Endpoint: opts.Endpoint, File: file("big", make([]byte, 2<<10))},
		"answered with status 502": {Endpoint: page(http.StatusBadGateway), File: pdf("a")},
		"has no URL":               {Endpoint: page(http.StatusOK), File: pdf("a")},
		"must be an absolute URL":  {Endpoint: "/files/", File: pdf("a")},
		"could not be read: moved": {Endpoint: opts.Endpoint, File: unreadable},
		"no content to read":       {Endpoint: opts.Endpoint},
	} {
		req.Token = opts.Token
		_, err := uploads.Send(t.Context(), req)
		assert.ErrorContains(t, err, message)
	}
}
