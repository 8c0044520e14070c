//go:build !js

package inbrowser

import (
	"fmt"
	"io"
	"net/http"
	"sync/atomic"
	"testing"
	"time"
)

func TestABusyServerIsWaitedForAndAMovedOneFollowed(t *testing.T) {
	var posts atomic.Int32
	a := open(t, setup{doc: `<p/>`, before: func(w http.ResponseWriter, r *http.Request) bool {
		if r.Method != http.MethodPost {
			return false
		}
		_, _ = io.Copy(io.Discard, r.Body)
		switch posts.Add(1) {
		case 1:
			w.Header().Set("Retry-After", "0")
			w.WriteHeader(http.StatusTooManyRequests)
		case 2:
			w.Header().Set("Retry-After", time.Now().UTC().Format(http.TimeFormat))
			w.WriteHeader(http.StatusServiceUnavailable)
		case 3:
			http.Redirect(w, r, "/moved/", http.StatusTemporaryRedirect)
		default:
			fmt.Fprint(w, `{"url":"stored"}`)
		}
		return true
	}})
	a.drop(a.onDisk("a.pdf", pdf))
	a.want(`<attachment url="` + a.url + `/moved/stored" name="a.pdf" size=8/><p/>`)
	a.wantProblems("status of")
}

func TestARedirectThatDropsTheFileAndAStallAreNamed(t *testing.T) {
	var posts atomic.Int32
	a := open(t, setup{doc: `<p/>`, stallMilliseconds: 2000, before: func(w http.ResponseWriter, r *http.Request) bool {
		isFirst := r.Method == http.MethodPost && posts.Add(1) == 1
		if isFirst {
			http.Redirect(w, r, "/files/elsewhere/", http.StatusFound)
		}
		return isFirst
	}})
	const failure = "document.querySelector('.shale-upload-error')?.textContent.includes(%s)"
	a.drop(a.onDisk("a.pdf", pdf))
	a.Wait(failure, "redirected to "+a.url+"/files/elsewhere/")
	a.wantProblems("404")
	a.Click(".shale-upload-button")
	a.Wait(failure, "stalled")
	<-a.aborted
	a.verdicts <- 0
	a.Click(".shale-upload-button")
	a.want(attached + `<p/>`)
}
