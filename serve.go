// Command coterie, at the root of the module, builds the site and serves it. The
// command-line search is in cmd/coterie.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/coterie-graph/coterie/internal/site"
)

const public = "public"

func main() {
	log.SetFlags(0)
	address := flag.String("addr", "127.0.0.1:8080", "the `address` to serve on")
	buildOnly := flag.Bool("build", false, "build the site into public/ and exit")
	release := flag.Bool("release", false, "also write release/coterie.zip and release/coterie.html, and exit")
	flag.Parse()
	if err := run(context.Background(), *address, *buildOnly, *release); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context, address string, buildOnly, release bool) error {
	if _, err := os.Stat(filepath.Join(public, "src", "index.html")); err != nil {
		return errors.New("run this from the root of the Coterie checkout")
	}
	log.Print("Building the site…")
	parts, err := site.Gather(ctx, ".")
	if err != nil {
		return err
	}
	files := parts.Site()
	if err := files.Write(public); err != nil || buildOnly {
		return err
	}
	if release {
		archive, err := files.Zip()
		if err != nil {
			return err
		}
		log.Print("Writing release/coterie.zip and release/coterie.html")
		return site.Files{"coterie.zip": archive, "coterie.html": parts.SingleFile()}.Write("release")
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another address with -addr", err)
	}
	fmt.Printf("Coterie is at http://%s/\n", listener.Addr())
	server := http.Server{Handler: site.Handler(public), ReadHeaderTimeout: 10 * time.Second}
	return server.Serve(listener)
}
