// Package webkit starts WebKitGTK for the tests, and drives it by WebDriver.
package webkit

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// ErrMissing says how to get the browser.
var ErrMissing = errors.New(
	"WebKitWebDriver or Xvfb was not found. Install them (on Debian: apt-get install webkit2gtk-driver xvfb)")

// Launch starts a browser on a display of its own. It keeps its files in the folder home, and
// must be closed.
func Launch(ctx context.Context, home string) (*Browser, error) {
	for _, program := range []string{"WebKitWebDriver", "Xvfb"} {
		if _, err := exec.LookPath(program); err != nil {
			return nil, ErrMissing
		}
	}
	b := &Browser{ctx: ctx}
	if err := b.start(home); err != nil {
		b.Close()
		return nil, err
	}
	return b, nil
}

func (b *Browser) start(home string) error {
	display, err := b.startDisplay()
	if err != nil {
		return fmt.Errorf("starting Xvfb: %w", err)
	}
	if err := b.startDriver(display, home); err != nil {
		return fmt.Errorf("starting WebKitWebDriver: %w", err)
	}
	return b.startSession()
}

func (b *Browser) run(command *exec.Cmd) error {
	if err := command.Start(); err != nil {
		return err
	}
	b.processes = append(b.processes, command)
	return nil
}

// startDisplay lets Xvfb choose a free display, which it names once it is ready.
func (b *Browser) startDisplay() (string, error) {
	xvfb := exec.Command("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1440x900x24")
	output, err := xvfb.StdoutPipe()
	if err != nil {
		return "", err
	}
	if err := b.run(xvfb); err != nil {
		return "", err
	}
	number, err := bufio.NewReader(output).ReadString('\n')
	return ":" + strings.TrimSpace(number), err
}

func (b *Browser) startDriver(display, home string) error {
	port, err := freePort()
	if err != nil {
		return err
	}
	driver := exec.Command("WebKitWebDriver", "--host=127.0.0.1", "--port="+port)
	driver.Env = append(os.Environ(), "DISPLAY="+display, "GDK_BACKEND=x11",
		"XDG_CACHE_HOME="+home, "XDG_CONFIG_HOME="+home, "XDG_DATA_HOME="+home,
		"WEBKIT_DISABLE_COMPOSITING_MODE=1") // Xvfb has no graphics card
	if err := b.run(driver); err != nil {
		return err
	}
	b.driverURL = "http://127.0.0.1:" + port
	for b.request("GET", "/status", nil, nil) != nil {
		if err := b.ctx.Err(); err != nil {
			return err
		}
		time.Sleep(50 * time.Millisecond)
	}
	return nil
}

func freePort() (string, error) {
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return "", err
	}
	return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port), listener.Close()
}

// Close ends the browser, its driver and its display.
func (b *Browser) Close() {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	b.ctx = ctx // the caller's may have run out
	if b.session != "" {
		_ = b.request("DELETE", b.session, nil, nil) // a browser that hangs ends with its display
	}
	for _, process := range b.processes {
		_ = process.Process.Signal(syscall.SIGTERM) // it may have ended already
		_ = process.Wait()                          // which reports the signal
	}
}
