package main

import (
	"context"
	"errors"
	"fmt"
	"syscall/js"

	"github.com/shale-editor/shale/examples/playground/internal/app"
)

var localStorage = app.Storage{
	Get: func(key string) (app.Stored, error) {
		value, err := callStorage("getItem", key)
		if err != nil || value.IsNull() {
			return app.Stored{}, err
		}
		return app.Stored{Value: value.String(), Exists: true}, nil
	},
	Set: func(key, value string) error {
		_, err := callStorage("setItem", key, value)
		return err
	},
}

// callStorage turns what a full or forbidden storage throws into an error.
func callStorage(method string, args ...any) (result js.Value, err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = errors.New(thrown.Get("message").String())
		default:
			err = fmt.Errorf("%v", thrown)
		}
	}()
	// Even reading the property can throw, which Go can recover from only inside a call.
	return window.Get("Reflect").Call("get", window, "localStorage").Call(method, args...), nil
}

func fetchToken(ctx context.Context) (string, error) {
	response, err := await(ctx, window.Call("fetch", "/token", map[string]any{"method": "POST"}))
	if err != nil {
		return "", fmt.Errorf("the playground's server cannot be reached: %w", err)
	}
	if !response.Get("ok").Bool() {
		return "", fmt.Errorf("the playground's server answered with status %d", response.Get("status").Int())
	}
	token, err := await(ctx, response.Call("text"))
	if err != nil {
		return "", err
	}
	return token.String(), nil
}

// await blocks, so it is for goroutines and never for event handlers.
func await(ctx context.Context, promise js.Value) (js.Value, error) {
	settled := make(chan js.Value, 1)
	var done js.Func
	done = js.FuncOf(func(_ js.Value, args []js.Value) any {
		settled <- args[0].Index(0)
		done.Release()
		return nil
	})
	window.Get("Promise").Call("allSettled", []any{promise}).Call("then", done)
	select {
	case <-ctx.Done():
		return js.Value{}, ctx.Err()
	case outcome := <-settled:
		if reason := outcome.Get("reason"); reason.Truthy() {
			return js.Value{}, errors.New(reason.Get("message").String())
		}
		return outcome.Get("value"), nil
	}
}
