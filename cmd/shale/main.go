// Shale converts documents between Slate JSON, HTML, Markdown and plain text, checks Slate JSON,
// and builds an editor for the browser.
// Run "shale --help" for its usage.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
)

const usage = `Shale converts and checks Slate.js documents, and builds editors for the browser.

Usage:
  shale convert [--from FORMAT] --to FORMAT [FILE]
  shale check [--strict] [FILE...]
  shale build [-o DIR] [--quick] PACKAGE
  shale --help | --version

convert writes FILE, or standard input, to standard output in another format.
Warnings go to standard error. JSON may be that of Slate and its apps, Tiptap,
ProseMirror, Lexical, Draft.js or Volto; it comes out normalized, in the
built-in vocabulary.

check says what is invalid or not normalized in files of Slate JSON, or in
standard input.

build compiles a main package as WebAssembly, and writes it to a directory,
compressed and with its script and stylesheet, for go:embed and package web.

A FILE of "-" is standard input.

Options:
  --from FORMAT    json, html, markdown or text (default: from the file's
                   extension, or else its content)
  --to FORMAT      json, html, markdown or text
  --strict         check also reports types, marks and properties that are
                   not in the built-in vocabulary
  --charset NAME   the input's charset, such as windows-1251 (default: detected)
  --max-bytes N    refuse larger input (default: 67108864)
  --max-depth N    refuse input that is nested deeper (default: 256)
  -o DIR           where build writes (default: shale)
  --quick          build skips brotli, which takes half a minute

Exit status: 0 if all went well, 1 for bad input or a failed check, 2 for a wrong call.
`

func main() { os.Exit(run(os.Args[1:], streams{os.Stdin, os.Stdout, os.Stderr})) }

type streams struct {
	in       io.Reader
	out, err io.Writer
}

// wrongCall is an error in the command line rather than in the input.
type wrongCall string

func (e wrongCall) Error() string { return string(e) }

// errReported is a failure whose causes have been printed.
var errReported = errors.New("reported")

func run(args []string, std streams) (status int) {
	err := dispatch(args, std)
	if errors.Is(err, flag.ErrHelp) {
		_, err = io.WriteString(std.out, usage)
	}
	var wrong wrongCall
	switch {
	case err == nil:
		return 0
	case errors.As(err, &wrong):
		fmt.Fprintf(std.err, "shale: %v\nRun \"shale --help\" for the usage.\n", wrong)
		return 2
	case !errors.Is(err, errReported):
		fmt.Fprintln(std.err, "shale:", err)
	}
	return 1
}

func dispatch(args []string, std streams) error {
	if len(args) == 0 {
		return wrongCall("a command is needed: convert, check or build")
	}
	switch args[0] {
	case "convert":
		return convertCommand(args[1:], std)
	case "check":
		return checkCommand(args[1:], std)
	case "build":
		return buildCommand(args[1:])
	case "help", "--help", "-help", "-h":
		return flag.ErrHelp
	case "version", "--version", "-version":
		_, err := fmt.Fprintln(std.out, "shale", version())
		return err
	}
	return wrongCall(fmt.Sprintf("unknown command %q: use convert, check or build", args[0]))
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
