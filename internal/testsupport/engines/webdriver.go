//go:build !js

package engines

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"os/exec"
	"path/filepath"
)

func startChromium(d *desktop) (session, error) {
	path, err := exec.LookPath("chromium")
	if err != nil {
		return nil, err
	}
	return startWebDriver(d, "chromedriver", object{"goog:chromeOptions": object{"binary": path, "args": []string{
		"--no-sandbox", // in the namespace every user is root, and Chromium does not start as root with it
		"--disable-gpu", "--disable-smooth-scrolling", "--disable-component-update", "--start-maximized", "--gtk-version=3",
	}}})
}

func startWebKit(d *desktop) (session, error) {
	found, _ := filepath.Glob("/usr/lib/*/webkit2gtk-*/MiniBrowser")
	if found == nil {
		return nil, errors.New("WebKitGTK's MiniBrowser is not in /usr/lib")
	}
	d.env = append(d.env, "WEBKIT_DISABLE_COMPOSITING_MODE=1")
	return startWebDriver(d, "WebKitWebDriver", object{"webkitgtk:browserOptions": object{
		"binary": found[len(found)-1], "args": []string{"--automation", fmt.Sprintf("--geometry=%dx%d", screenWidth-50, screenHeight-50)},
	}})
}

// webDriver is the URL of a session.
type webDriver string

var client = &http.Client{Timeout: patience, Transport: &http.Transport{}}

func startWebDriver(d *desktop, program string, capabilities object) (session, error) {
	port, err := freePort()
	if err == nil {
		err = d.start(program, fmt.Sprint("--port=", port))
	}
	if err != nil {
		return nil, err
	}
	server := webDriver(fmt.Sprint("http://127.0.0.1:", port))
	if err := until(patience, func() error { return server.send(command{method: "GET", path: "/status"}, nil, new(any)) }); err != nil {
		return nil, err
	}
	var created struct{ SessionID string }
	err = server.send(command{method: "POST", path: "/session"}, object{"capabilities": object{"alwaysMatch": capabilities}}, &created)
	return server + webDriver("/session/"+created.SessionID), err
}

func (w webDriver) send(c command, params object, result any) error {
	var body bytes.Buffer
	if c.method == "POST" {
		if err := json.NewEncoder(&body).Encode(params); err != nil {
			return err
		}
	}
	request, err := http.NewRequest(c.method, string(w)+c.path, &body)
	if err != nil {
		return err
	}
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	var answer struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil {
		return err
	}
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s: %.500s", c.path, answer.Value)
	}
	return json.Unmarshal(answer.Value, result)
}
