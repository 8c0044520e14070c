package uploads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"syscall/js"
	"time"

	"github.com/shale-editor/shale/view"
)

// post uses XMLHttpRequest, since fetch reports no progress of what it sends.
func post(ctx context.Context, req Request) (reply, error) {
	content, err := requestBody(req.File)
	if err != nil {
		return reply{}, err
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
		return reply{}, errors.New("the endpoint or the token is malformed") // the cause may quote the token
	}
	select {
	case <-ended:
	case <-ctx.Done():
		xhr.Call("abort")
		return reply{}, ctx.Err()
	}
	status := xhr.Get("status").Int()
	if status == 0 {
		return reply{}, errors.New("the connection failed or was redirected to another site, or the file could not be read")
	}
	answer := reply{status: status, body: []byte(xhr.Get("responseText").String())}
	answer.address = fullURL(cmp.Or(xhr.Get("responseURL").String(), req.Endpoint))
	answer.redirected = withoutQuery(answer.address) != withoutQuery(fullURL(req.Endpoint))
	// Asking by name for a header that another origin does not expose puts an error in the console.
	for line := range strings.SplitSeq(xhr.Call("getAllResponseHeaders").String(), "\r\n") {
		switch name, value, _ := strings.Cut(line, ": "); name {
		case "retry-after":
			answer.retryAfter = value
		case "date":
			answer.date = value
		}
	}
	return answer, nil
}

// fullURL takes a URL that the browser has accepted, and leaves out its credentials.
func fullURL(url string) string {
	full := js.Global().Get("URL").New(url, js.Global().Get("document").Get("baseURI"))
	full.Set("username", "")
	full.Set("password", "")
	return full.Get("href").String()
}

// parseDate spares the download the parser of package time. Of HTTP's three forms of a date, one names no zone.
func parseDate(header string) (time.Time, bool) {
	ms := js.Global().Get("Date").Call("parse", strings.TrimSuffix(header, " GMT")+" GMT").Float()
	hasClock := strings.Count(header, ":") == 2 // browsers find a date in nearly anything
	return time.UnixMilli(int64(ms)), hasClock && !math.IsNaN(ms)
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
func resolveURL(address, reference string) (resolved string, err error) {
	err = contain(func() error {
		parse := js.Global().Get("URL")
		base := parse.New(address)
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
