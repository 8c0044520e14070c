package main

import (
	"context"
	"flag"

	"github.com/shale-editor/shale/web/build"
)

func buildCommand(args []string) error {
	flags := flag.NewFlagSet("build", flag.ContinueOnError)
	out, quick := flags.String("o", "shale", ""), flags.Bool("quick", false, "")
	packages, err := parseArgs(flags, args)
	if err != nil {
		return err
	} else if len(packages) != 1 {
		return wrongCall(`build takes one main package, such as "." or "./editor"`)
	}
	program, err := build.Compile(context.Background(), "", packages[0])
	if err != nil {
		return err
	}
	if *quick {
		return program.Write(*out, build.Quick)
	}
	return program.Write(*out, build.Smallest)
}
