// Package e2e tests the built site in headless Chromium.
package e2e

import (
	"context"
	"errors"
	"log"
	"os"
	"testing"

	"github.com/go-rod/rod"

	"github.com/coterie-graph/coterie/internal/chromium"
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
	var stop func()
	if browser, stop, err = chromium.Launch(); errors.Is(err, chromium.ErrMissing) && os.Getenv("CI") == "" {
		log.Print(err)
		m.Run()
		return nil
	} else if err != nil {
		return err
	}
	defer stop()
	if parts, err = site.Gather(context.Background(), ".."); err != nil {
		return err
	}
	server := newHost(parts.Site())
	defer server.Close()
	siteURL = server.page()
	m.Run()
	return nil
}
