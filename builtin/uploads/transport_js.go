package uploads

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"syscall/js"

	"github.com/shale-editor/shale/view"
)

// post uses XMLHttpRequest, since fetch reports no progress of what it sends.
func post(ctx context.Context, req Request) (status int, body []byte, err error) {
	content, err := requestBody(req.File)
	if err != nil {
		return 0, nil, err
	}
	xhr := js.Global().Get("XMLHttpRequest").New()
	ended := make(chan struct{})
	defer listen(xhr, "loadend", func(js.Value) { close(ended) })()
	defer listen(xhr.Get("upload"), "progress", func(ev js.Value) { req.Progress(int64(ev.Get("loaded").Float())) })()

	err = contain(func() error { // the browser throws on a malformed endpoint or token
		xhr.Call("open", "POST", withName(req.Endpoint, js.Global().Call("encodeURIComponent", req.File.Name).String()))
		xhr.Call("setRequestHeader", "Content-Type", "application/octet-stream")
		if req.Token != "" {
			xhr.Call("setRequestHeader", "Authorization", "Bearer "+req.Token)
		}
		xhr.Call("send", content)
		return nil
	})
	if err != nil {
		return 0, nil, errors.New("the endpoint or the token is malformed") // the cause may quote the token
	}
	select {
	case <-ended:
	case <-ctx.Done():
		xhr.Call("abort")
		return 0, nil, ctx.Err()
	}
	if status = xhr.Get("status").Int(); status == 0 {
		return 0, nil, errors.New("the connection failed, or the file could not be read")
	}
	return status, []byte(xhr.Get("responseText").String()), nil
}

// requestBody prefers the browser's own file, which it streams from disk.
func requestBody(file view.File) (js.Value, error) {
	if blob, ok := blobOf(file); ok {
		return blob, nil
	}
	content, err := open(file)
	if err != nil {
		return js.Value{}, err
	}
	defer content.Close()
	data, err := io.ReadAll(content)
	if err != nil {
		return js.Value{}, fmt.Errorf("the file could not be read: %w", err)
	}
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array, nil
}

// resolveURL leaves a path on the page's own origin as it is, so that documents outlive a change of domain.
func resolveURL(endpoint, reference string) (resolved string, err error) {
	err = contain(func() error {
		parse := js.Global().Get("URL")
		base := parse.New(endpoint, js.Global().Get("document").Get("baseURI"))
		resolved = parse.New(reference, base).Get("href").String()
		if strings.HasPrefix(reference, "/") && base.Get("origin").Equal(js.Global().Get("location").Get("origin")) {
			resolved = reference
		}
		return nil
	})
	if err != nil {
		return "", fmt.Errorf("the server answered with the malformed URL %.80q", reference)
	}
	return resolved, nil
}
