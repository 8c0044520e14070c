package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/schema"
)

func checkCommand(args []string, std streams) error {
	var in input
	flags := flag.NewFlagSet("check", flag.ContinueOnError)
	strict := flags.Bool("strict", false, "")
	files, err := in.parse(flags, args)
	if err != nil {
		return err
	}
	if len(files) == 0 {
		if files, std.in = []string{"-"}, piped(std.in); std.in == nil {
			return wrongCall("check needs at least one file, or a document on standard input")
		}
	}
	var result error
	out := bufio.NewWriter(std.out)
	for _, file := range files {
		problems, err := check(file, in, *strict, std)
		if err != nil {
			fmt.Fprintf(out, "%s: %v\n", displayName(file), err)
		}
		for _, p := range problems {
			fmt.Fprintf(out, "%s: %s: %s\n", displayName(file), p.Path, p.Message)
		}
		if err != nil || len(problems) > 0 {
			result = errReported
		}
		if err := out.Flush(); err != nil {
			return err
		}
	}
	return result
}

// piped returns nil for a terminal or for no input at all, which more likely means that the files were forgotten.
func piped(in io.Reader) io.Reader {
	if file, ok := in.(*os.File); ok {
		if info, err := file.Stat(); err != nil || info.Mode()&os.ModeCharDevice != 0 {
			return nil
		}
	}
	buffered := bufio.NewReader(in)
	if _, err := buffered.Peek(1); err != nil {
		return nil
	}
	return buffered
}

func check(file string, in input, strict bool, std streams) ([]schema.Problem, error) {
	src, err := in.read(file, std)
	if err != nil {
		return nil, err
	}
	in.limits.MaxBytes = max(in.limits.MaxBytes, len(src))
	doc, err := model.Read(strings.NewReader(src), in.limits)
	if err == nil {
		opts := schema.Options{MaxNodes: math.MaxInt, MaxDepth: math.MaxInt} // reading has applied the limits
		if !strict {
			opts.Allow = isUnknownName
		}
		return schema.Standard().Validate(doc, opts), nil
	}
	if errors.Is(err, model.ErrInvalid) {
		if _, _, importErr := formatOf(file, src).read(src, codec.Options{Limits: in.limits}); importErr == nil {
			err = fmt.Errorf(`%w; this is not plain Slate JSON, but "shale convert --to json" can import it`, err)
		}
	}
	return nil, err
}

func isUnknownName(p schema.Problem) bool {
	return p.Kind == schema.UnknownType || p.Kind == schema.UnknownMark || p.Kind == schema.UnknownProp
}
