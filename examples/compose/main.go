// Compose puts history, mentions, highlights and embeds on one editor, and plays a short session on it.
//
//	go run ./examples/compose [FILE]
//
// FILE is the JSON that a Slate app saved, or "-" for the standard input. It is only read.
// Without one, a sample is used.
package main

import (
	"bytes"
	_ "embed"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/stored"
	"github.com/shale-editor/shale/model"
)

const usage = `usage: compose [FILE]
Plays an editing session on a Slate JSON file ("-" is the standard input), or on a sample.`

//go:embed sample.json
var sample string

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) (status int) {
	switch {
	case len(args) == 1 && (args[0] == "-h" || args[0] == "-help" || args[0] == "--help"):
		fmt.Fprintln(stdout, usage)
		return 0
	case len(args) > 1 || len(args) == 1 && args[0] != "-" && strings.HasPrefix(args[0], "-"):
		fmt.Fprintln(stderr, usage)
		return 2
	}
	doc, err := load(args, stdin, stderr)
	if err == nil {
		err = play(doc, stdout)
	}
	if err != nil {
		fmt.Fprintln(stderr, "compose:", err)
		return 1
	}
	return 0
}

func load(args []string, stdin io.Reader, stderr io.Writer) (*model.Node, error) {
	name, in := "the sample", io.Reader(strings.NewReader(sample))
	switch {
	case len(args) == 0:
	case args[0] == "-":
		name, in = "the standard input", stdin
	default:
		file, err := os.Open(args[0])
		if err != nil {
			return nil, err
		}
		defer file.Close()
		name, in = args[0], file
	}
	data, err := io.ReadAll(io.LimitReader(in, model.DefaultMaxBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > model.DefaultMaxBytes {
		return nil, fmt.Errorf("%s: %w: it is larger than %d MiB", name, model.ErrLimit, model.DefaultMaxBytes>>20)
	}
	doc, err := parse(data, stderr)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return doc, nil
}

// parse takes Slate's own array exactly as it is. Only an object or a string around a document,
// such as Slate 0.47's, is converted.
func parse(data []byte, stderr io.Writer) (*model.Node, error) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if start := bytes.TrimSpace(data); len(start) == 0 || start[0] != '{' && start[0] != '"' {
		return model.Parse(data)
	}
	doc, warnings, err := stored.Import(string(data), codec.Options{})
	for _, warning := range warnings {
		fmt.Fprintln(stderr, "compose: warning:", warning)
	}
	return doc, err
}
