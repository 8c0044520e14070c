//go:build !js

package engines

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const screenWidth, screenHeight = 1100, 900

// A window manager that watches clicks holds each one back, and loses quick ones when the machine is busy.
const noBindings = `<openbox_config xmlns="http://openbox.org/3.4/rc"><keyboard/><mouse/></openbox_config>`

// desktop is an X server with a window manager, an input method and a home folder.
type desktop struct {
	home    string
	env     []string
	log     *os.File
	running []*exec.Cmd
}

func (d *desktop) open() (err error) {
	if d.home, err = os.MkdirTemp("", "shale-desktop"); err != nil {
		return err
	}
	if d.log, err = os.Create(filepath.Join(d.home, "log")); err != nil {
		return err
	}
	bus, ibus := "unix:path="+filepath.Join(d.home, "bus"), "unix:path="+filepath.Join(d.home, "ibus")
	d.env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + d.home, "TMPDIR=" + d.home, "XDG_RUNTIME_DIR=" + d.home, "LANG=C.UTF-8",
		"DBUS_SESSION_BUS_ADDRESS=" + bus, "DBUS_SYSTEM_BUS_ADDRESS=" + bus, "GSETTINGS_BACKEND=memory", "NO_AT_BRIDGE=1", "GTK_A11Y=none", "GIO_USE_VFS=local",
		"GTK_IM_MODULE=ibus", "IBUS_ADDRESS=" + ibus, "IBUS_ENABLE_SYNC_MODE=1",
	}
	// A key that is held too long on a busy machine must not repeat. The only socket is the network namespace's own.
	display, err := d.firstLine("Xvfb", "-displayfd", "1", "-r", "-noreset", "-nolisten", "unix", "-nolisten", "tcp",
		"-screen", "0", fmt.Sprintf("%dx%dx24", screenWidth, screenHeight))
	if err != nil {
		return err
	}
	d.env = append(d.env, "DISPLAY=:"+display)
	if _, err := d.firstLine("dbus-daemon", "--session", "--print-address", "--address", bus); err != nil {
		return err
	}
	config := filepath.Join(d.home, "openbox.xml")
	if err := os.WriteFile(config, []byte(noBindings), 0o600); err != nil {
		return err
	}
	if _, err := d.firstLine("openbox", "--config-file", config, "--sm-disable", "--startup", "echo ready"); err != nil {
		return err
	}
	// As a child of process 1 it would take itself for an orphan, and quit.
	if err := d.start("sh", "-c", `ibus-daemon --address "$IBUS_ADDRESS" --panel disable --emoji-extension disable; exit`); err != nil {
		return err
	}
	// The input method starts in Latin. The layout has accented letters and dead keys on AltGr.
	if err := until(patience, d.chooseHangul); err != nil {
		return err
	}
	_, err = d.output("setxkbmap", "us", "-variant", "altgr-intl")
	return err
}

func (d *desktop) chooseHangul() error {
	_, _ = d.output("ibus", "engine", "hangul") // its exit code is that of setting a layout
	engine, err := d.output("ibus", "engine")
	if err == nil && strings.TrimSpace(engine) != "hangul" {
		return fmt.Errorf("the input method is %q", engine)
	}
	return err
}

func (d *desktop) command(ctx context.Context, name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Env, cmd.Stderr = d.env, d.log
	return cmd
}

// start runs a program until the desktop is closed.
func (d *desktop) start(name string, args ...string) error {
	return d.keep(d.command(context.Background(), name, args...))
}

func (d *desktop) keep(cmd *exec.Cmd) error {
	inOwnGroup(cmd)
	if err := cmd.Start(); err != nil {
		return err
	}
	d.running = append(d.running, cmd)
	return nil
}

// firstLine starts a program that prints a line when it is ready.
func (d *desktop) firstLine(name string, args ...string) (string, error) {
	cmd := d.command(context.Background(), name, args...)
	out, err := cmd.StdoutPipe()
	if err == nil {
		err = d.keep(cmd)
	}
	if err != nil {
		return "", err
	}
	line, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		return "", fmt.Errorf("%s did not start: %w", name, err)
	}
	return strings.TrimSpace(line), nil
}

func (d *desktop) output(name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	out, err := d.command(ctx, name, args...).Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w", name, strings.Join(args, " "), err)
	}
	return string(out), nil
}

// lastWords returns the end of what the programs have logged.
func (d *desktop) lastWords() string {
	log, _ := os.ReadFile(filepath.Join(d.home, "log"))
	return string(log[max(len(log)-2000, 0):])
}

// close ends the programs, with those that they have started.
func (d *desktop) close() {
	for _, cmd := range slices.Backward(d.running) {
		killGroup(cmd)
		_ = cmd.Wait()
	}
	_ = d.log.Close()
	_ = until(patience, func() error { return os.RemoveAll(d.home) }) // a browser writes to its profile as it goes
}

func freePort() (int, error) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		return 0, err
	}
	return listener.Addr().(*net.TCPAddr).Port, listener.Close()
}
