// Playground is a complete editor in the browser, beside a panel that shows its extensions at work.
// It builds its own WebAssembly, serves it on loopback and prints the URL:
//
//	go run ./examples/playground
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"net"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"

	"github.com/shale-editor/shale/examples/internal/local"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

func main() {
	addr := flag.String("addr", "127.0.0.1:8080", "the address to listen on")
	dir := flag.String("uploads", "", "the directory for uploaded files (default: shale/uploads in the user's configuration directory)")
	if flag.Parse(); flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "playground: unexpected argument %q\n", flag.Arg(0))
		flag.Usage()
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := run(ctx, *addr, *dir, os.Stdout); err != nil && ctx.Err() == nil {
		fmt.Fprintln(os.Stderr, "playground:", err)
		os.Exit(1)
	}
}

// run serves until ctx ends.
func run(ctx context.Context, addr, dir string, out io.Writer) error {
	listener, err := net.Listen("tcp", addr)
	if err != nil {
		return fmt.Errorf("%w (choose another address with -addr)", err)
	}
	defer listener.Close()
	store, dir, err := openStore(dir)
	if err != nil {
		return fmt.Errorf("%w (choose another directory with -uploads)", err)
	}
	fmt.Fprintln(out, "Building the WebAssembly…")
	program, err := build(ctx)
	if err != nil {
		return err
	}
	site, err := newSite(program, store)
	if err != nil {
		return err
	}
	fmt.Fprintf(out, "Uploads are kept in %s\nThe playground is at http://%s/\n", dir, listener.Addr())
	return local.Serve(ctx, listener, site)
}

// openStore keeps away from the cache and temporary directories by default: stored documents point at these files.
func openStore(dir string) (server.Store, string, error) {
	if dir == "" {
		config, err := os.UserConfigDir()
		if err != nil {
			return server.Store{}, "", err
		}
		dir = filepath.Join(config, "shale", "uploads")
	}
	store, err := server.DirStore(dir)
	return store, dir, err
}
