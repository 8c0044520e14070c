//go:build !linux && !js

package engines

import (
	"errors"
	"os/exec"
)

func isolate() error { return errors.New("only Linux has them") }

func inOwnGroup(*exec.Cmd) {}

func killGroup(cmd *exec.Cmd) { _ = cmd.Process.Kill() }
