// Package e2e tests the built site in headless Chromium, and its main job in WebKit too.
package e2e

import (
	"context"
	"errors"
	"log"
	"os"
	"testing"

	"github.com/go-rod/rod"

	"github.com/coterie-graph/coterie/internal/dev/chromium"
	"github.com/coterie-graph/coterie/internal/site"
)

var (
	browser *rod.Browser // nil without Chromium
	parts   site.Parts
	siteURL string
)

func TestMain(m *testing.M) {
	log.SetFlags(0)
	if err := runTests(m); err != nil {
		log.Fatal(err)
	}
}

func runTests(m *testing.M) (err error) {
	parts, err = site.Gather(context.Background(), "..")
	if err != nil {
		return err
	}
	server := newHost(parts.Site())
	defer server.Close()
	siteURL = server.page()

	var stop func()
	// Optimising the program anew for each test's profile would take as long as the test.
	browser, stop, err = chromium.Launch("--liftoff-only", "--no-wasm-dynamic-tiering")
	switch {
	case err == nil:
		defer stop()
	case errors.Is(err, chromium.ErrMissing) && os.Getenv("CI") == "":
		log.Print(err)
	default:
		return err
	}
	m.Run()
	return nil
}
