//go:build !linux && !js

package engines

import "errors"

func isolate() error { return errors.New("only Linux has them") }
