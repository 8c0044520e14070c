//go:build !js

package uploads

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"
)

const (
	maxAnswer    = 1 << 20
	maxRedirects = 10
)

func post(ctx context.Context, req Request) (reply, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, withName(req.Endpoint, url.QueryEscape(req.File.Name)), nil)
	if err != nil {
		return reply{}, err
	}
	if !request.URL.IsAbs() {
		return reply{}, fmt.Errorf("outside a browser the Endpoint must be an absolute URL, not %q", req.Endpoint)
	}
	request.GetBody = func() (io.ReadCloser, error) { // also for a redirect
		content, err := open(req.File)
		if err != nil {
			return nil, err
		}
		return &countingReader{ReadCloser: content, report: req.Progress}, nil
	}
	if request.Body, err = request.GetBody(); err != nil {
		return reply{}, err
	}
	request.ContentLength = req.File.Size
	request.Header.Set("Content-Type", "application/octet-stream")
	if req.Token != "" {
		request.Header.Set("Authorization", "Bearer "+req.Token)
	}
	response, err := postingClient().Do(request)
	if err != nil {
		return reply{}, err
	}
	defer response.Body.Close()
	answer := reply{
		status: response.StatusCode, retryAfter: response.Header.Get("Retry-After"), date: response.Header.Get("Date"),
	}
	last := cmp.Or(response.Request, request) // a host's RoundTripper may leave it out
	address := *last.URL
	answer.redirected = last.Response != nil
	if next, err := response.Location(); err == nil && response.StatusCode/100 == 3 {
		address, answer.redirected = *next, true
	}
	address.User = nil // credentials belong in neither a document nor a message
	answer.address = address.String()
	answer.body, err = io.ReadAll(io.LimitReader(response.Body, maxAnswer))
	return answer, err
}

// postingClient is the default client, but stops at a redirect that would turn the post into a GET.
func postingClient() *http.Client {
	client, hostsCheck := *http.DefaultClient, http.DefaultClient.CheckRedirect
	client.CheckRedirect = func(next *http.Request, via []*http.Request) error {
		if next.Method != http.MethodPost || len(via) >= maxRedirects {
			return http.ErrUseLastResponse
		}
		if hostsCheck != nil {
			return hostsCheck(next, via)
		}
		return nil
	}
	return &client
}

func parseDate(header string) (time.Time, bool) {
	date, err := http.ParseTime(header)
	return date, err == nil
}

func resolveURL(address, reference string) (string, error) {
	resolved, err := url.Parse(address)
	if err == nil {
		resolved, err = resolved.Parse(reference)
	}
	if err != nil {
		return "", err
	}
	return resolved.String(), nil
}

type countingReader struct {
	io.ReadCloser
	count  int64
	report func(int64)
}

func (r *countingReader) Read(p []byte) (int, error) {
	n, err := r.ReadCloser.Read(p)
	r.count += int64(n)
	r.report(r.count)
	return n, err
}
