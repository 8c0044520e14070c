//go:build !js

package uploads

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
)

const maxAnswer = 1 << 20

func post(ctx context.Context, req Request) (status int, body []byte, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, withName(req.Endpoint, url.QueryEscape(req.File.Name)), nil)
	if err != nil {
		return 0, nil, err
	}
	if !request.URL.IsAbs() {
		return 0, nil, fmt.Errorf("outside a browser the Endpoint must be an absolute URL, not %q", req.Endpoint)
	}
	request.GetBody = func() (io.ReadCloser, error) { // also for a redirect
		content, err := open(req.File)
		if err != nil {
			return nil, err
		}
		return &countingReader{ReadCloser: content, report: req.Progress}, nil
	}
	if request.Body, err = request.GetBody(); err != nil {
		return 0, nil, err
	}
	request.ContentLength = req.File.Size
	request.Header.Set("Content-Type", "application/octet-stream")
	if req.Token != "" {
		request.Header.Set("Authorization", "Bearer "+req.Token)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	body, err = io.ReadAll(io.LimitReader(response.Body, maxAnswer))
	return response.StatusCode, body, err
}

func resolveURL(endpoint, reference string) (string, error) {
	resolved, err := url.Parse(endpoint)
	if err == nil {
		resolved.User = nil // credentials do not belong in a document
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
