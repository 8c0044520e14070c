//go:build !js

package engines

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"time"
)

// Marionette would otherwise fake the focus, and the input method would never get it.
const firefoxPreferences = `user_pref("marionette.port", %d);
user_pref("focusmanager.testmode", false);
user_pref("general.smoothScroll", false);
user_pref("dom.ipc.processPrelaunch.enabled", false);
user_pref("browser.newtabpage.enabled", false);
`

// marionette speaks Firefox's protocol: JSON arrays, each after its length and a colon.
type marionette struct {
	conn net.Conn
	in   *bufio.Reader
	sent int
}

func startFirefox(d *desktop) (session, error) {
	port, err := freePort()
	if err != nil {
		return nil, err
	}
	profile := filepath.Join(d.home, "profile")
	if err := os.Mkdir(profile, 0o700); err != nil {
		return nil, err
	}
	if err := os.WriteFile(filepath.Join(profile, "user.js"), fmt.Appendf(nil, firefoxPreferences, port), 0o600); err != nil {
		return nil, err
	}
	if err := d.start("firefox-esr", "--marionette", "--no-remote", "--profile", profile); err != nil {
		return nil, err
	}
	m := &marionette{}
	err = until(patience, func() (err error) {
		m.conn, err = net.Dial("tcp", fmt.Sprint("127.0.0.1:", port))
		return err
	})
	if err != nil {
		return nil, err
	}
	m.in = bufio.NewReader(m.conn)
	if err := m.receive(new(any)); err != nil { // its greeting
		return nil, err
	}
	return m, m.send(command{name: "WebDriver:NewSession"}, object{}, new(any))
}

func (m *marionette) receive(message any) error {
	if err := m.conn.SetReadDeadline(time.Now().Add(patience)); err != nil {
		return err
	}
	var length int
	if _, err := fmt.Fscanf(m.in, "%d:", &length); err != nil {
		return err
	}
	content := make([]byte, length)
	if _, err := io.ReadFull(m.in, content); err != nil {
		return err
	}
	return json.Unmarshal(content, message)
}

func (m *marionette) send(c command, params object, result any) error {
	m.sent++
	request, err := json.Marshal([]any{0, m.sent, c.name, params})
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(m.conn, "%d:%s", len(request), request); err != nil {
		return err
	}
	var failure struct{ Error, Message string }
	answer := struct{ Value any }{result}
	if err := m.receive(&[]any{new(int), new(int), &failure, &answer}); err != nil {
		return err
	}
	if failure.Error != "" {
		return fmt.Errorf("%s: %s: %s", c.name, failure.Error, failure.Message)
	}
	return nil
}
