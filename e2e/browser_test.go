// Package e2e tests the built site in headless Chromium.
package e2e

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"testing"

	"github.com/go-rod/rod"
	"github.com/go-rod/rod/lib/launcher"

	"github.com/coterie-graph/coterie/internal/site"
)

const noChromium = "Chromium was not found. Install it (on Debian: apt-get install chromium), " +
	"or set COTERIE_CHROMIUM to the path of Chromium or Chrome."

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
	chromium, err := findChromium()
	if err != nil {
		return err
	}
	if chromium == "" {
		if os.Getenv("CI") != "" {
			return errors.New(noChromium)
		}
		log.Print(noChromium)
		m.Run()
		return nil
	}

	if parts, err = site.Gather(context.Background(), ".."); err != nil {
		return err
	}
	server := newHost(parts.Site())
	defer server.Close()
	siteURL = server.page()

	launch := launcher.New().Bin(chromium).Leakless(false).NoSandbox(os.Geteuid() == 0).
		Set("disable-gpu").Set("disable-quic").Set("disable-component-update")
	address, err := launch.Launch()
	if err != nil {
		return fmt.Errorf("starting %s: %w", chromium, err)
	}
	defer launch.Cleanup()
	defer launch.Kill()
	browser = rod.New().ControlURL(address).NoDefaultDevice()
	if err := browser.Connect(); err != nil {
		return err
	}
	m.Run()
	return browser.Close()
}

// findChromium returns "" if there is none, and an error if the setting is wrong.
func findChromium() (string, error) {
	if setting := os.Getenv("COTERIE_CHROMIUM"); setting != "" {
		path, err := exec.LookPath(setting)
		if err != nil {
			return "", fmt.Errorf("COTERIE_CHROMIUM: %w", err)
		}
		return path, nil
	}
	onPath, _ := exec.LookPath("chromium")
	elsewhere, _ := launcher.LookPath()
	return cmp.Or(onPath, elsewhere), nil
}
