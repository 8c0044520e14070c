//go:build !js

package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/shale-editor/shale/examples/internal/local"
	"github.com/shale-editor/shale/web/build"
)

func main() {
	addr := flag.String("addr", "127.0.0.1:8080", "the address to listen on")
	dir := flag.String("data", "", "the directory for notes and uploads (default: shale/notes in the user's configuration directory)")
	if flag.Parse(); flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "notes: unexpected argument %q\n", flag.Arg(0))
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := run(ctx, *addr, *dir, os.Stdout); err != nil && ctx.Err() == nil {
		fmt.Fprintln(os.Stderr, "notes:", err)
		os.Exit(1)
	}
}

// run serves until ctx ends.
func run(ctx context.Context, addr, dir string, out io.Writer) (err error) {
	listener, err := net.Listen("tcp", addr)
	if err != nil {
		return fmt.Errorf("%w (choose another address with -addr)", err)
	}
	defer listener.Close()
	if dir == "" {
		config, err := os.UserConfigDir()
		if err != nil {
			return fmt.Errorf("%w (choose a directory with -data)", err)
		}
		dir = filepath.Join(config, "shale", "notes")
	}
	notes, err := openStore(ctx, dir)
	if err != nil {
		return fmt.Errorf("%w (choose another directory with -data)", err)
	}
	defer func() { err = errors.Join(err, notes.Close()) }()

	fmt.Fprintln(out, "Building the editor…")
	program, err := local.Compile(ctx, "notes")
	if err != nil {
		return err
	}
	site, err := newSite(ctx, notes, dir, program.Assets(build.Quick))
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "Notes are kept in %s\nThe app is at http://%s/\n", dir, listener.Addr())
	return local.Serve(ctx, listener, site)
}
