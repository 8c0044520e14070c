package main

import (
	"flag"
	"fmt"
	"io"

	"github.com/shale-editor/shale/codec"
	"github.com/shale-editor/shale/model"
)

func convertCommand(args []string, std streams) error {
	var in input
	var from, to *format
	flags := flag.NewFlagSet("convert", flag.ContinueOnError)
	flags.Func("from", "", func(name string) (err error) { from, err = formatNamed(name); return err })
	flags.Func("to", "", func(name string) (err error) { to, err = formatNamed(name); return err })
	files, err := in.parse(flags, args)
	switch {
	case err != nil:
		return err
	case to == nil:
		return wrongCall("convert needs --to json, html, markdown or text")
	case len(files) > 1:
		return wrongCall(fmt.Sprintf("convert takes one file, not %d", len(files)))
	}
	file := append(files, "-")[0]
	doc, err := load(file, from, in, std)
	if err != nil {
		return fmt.Errorf("%s: %w", displayName(file), err)
	}
	out, warnings := to.write(doc, codec.Options{})
	warn(std, file, warnings)
	_, err = io.WriteString(std.out, out)
	return err
}

func load(file string, from *format, in input, std streams) (*model.Node, error) {
	src, err := in.read(file, std)
	if err != nil {
		return nil, err
	}
	if from == nil {
		from = formatOf(file, src)
	}
	// The limit is on the file, and has been met: decoding may have made the text longer.
	in.limits.MaxBytes = max(in.limits.MaxBytes, len(src))
	doc, warnings, err := from.read(src, codec.Options{Limits: in.limits})
	if err != nil {
		return nil, fmt.Errorf("as %s: %w", from.name, err)
	}
	if src == "" {
		warnings = append(warnings, codec.Warning{Message: "the input is empty", Count: 1})
	}
	warn(std, file, warnings)
	return doc, nil
}
