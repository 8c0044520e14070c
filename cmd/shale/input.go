package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/codec/charset"
	"github.com/shale-editor/shale/model"
)

// input holds the options that say how files are read.
type input struct {
	charset string
	limits  model.Limits
}

// parseArgs reads the options, wherever they stand, and returns the other arguments.
func parseArgs(flags *flag.FlagSet, args []string) (others []string, err error) {
	flags.SetOutput(io.Discard)
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			return nil, err
		} else if err != nil {
			return nil, wrongCall(strings.Replace(err.Error(), " -", " --", 1))
		}
		rest := flags.Args()
		if taken := len(args) - len(rest); len(rest) == 0 || taken > 0 && args[taken-1] == "--" {
			others = append(others, rest...)
			break
		}
		others, args = append(others, rest[0]), rest[1:]
	}
	return others, nil
}

// parse reads and checks the options, and returns the files.
func (in *input) parse(flags *flag.FlagSet, args []string) (files []string, err error) {
	flags.StringVar(&in.charset, "charset", "", "")
	flags.IntVar(&in.limits.MaxBytes, "max-bytes", model.DefaultMaxBytes, "")
	flags.IntVar(&in.limits.MaxDepth, "max-depth", model.DefaultMaxDepth, "")
	if files, err = parseArgs(flags, args); err != nil {
		return nil, err
	}
	if in.limits.MaxBytes < 1 || in.limits.MaxDepth < 1 {
		return nil, wrongCall("--max-bytes and --max-depth must be at least 1")
	}
	if _, _, err := charset.Read(strings.NewReader(""), charset.Options{Name: in.charset}); err != nil {
		return nil, wrongCall("--charset: " + err.Error())
	}
	return files, nil
}

func (in *input) read(file string, std streams) (string, error) {
	r := std.in
	if file != "-" {
		f, err := os.Open(file)
		if err != nil {
			return "", withoutPath(err)
		}
		defer f.Close()
		r = f
	}
	text, warnings, err := charset.Read(r, charset.Options{Name: in.charset, MaxBytes: in.limits.MaxBytes})
	if errors.Is(err, charset.ErrAmbiguous) {
		return "", fmt.Errorf("%w; name it with --charset, or save the file as UTF-8", err)
	}
	for i := range warnings {
		warnings[i].Message += " (--charset names another)"
	}
	warn(std, file, warnings)
	return text, withoutPath(err)
}

// withoutPath drops the file's name from an error, since every message starts with it.
func withoutPath(err error) error {
	var pathErr *fs.PathError
	if errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

func displayName(file string) string {
	if file == "-" {
		return "standard input"
	}
	return file
}

func warn(std streams, file string, warnings []codec.Warning) {
	for _, w := range warnings {
		fmt.Fprintf(std.err, "shale: %s: warning: %s\n", displayName(file), w)
	}
}
