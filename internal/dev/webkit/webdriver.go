package webkit

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"os/exec"
)

// These are keys for Type.
const (
	Enter      = "\ue007"
	End        = "\ue010"
	Home       = "\ue011"
	ArrowLeft  = "\ue012"
	ArrowRight = "\ue014"
)

// Browser is a session of WebDriver, with one tab.
type Browser struct {
	ctx       context.Context
	processes []*exec.Cmd
	driverURL string
	// session is the path under which its commands lie.
	session string
}

type object map[string]any

// request decodes the value of the driver's reply into result, unless that is nil.
func (b *Browser) request(method, path string, parameters object, result any) error {
	var body bytes.Buffer
	if parameters != nil {
		if err := json.NewEncoder(&body).Encode(parameters); err != nil {
			return err
		}
	}
	request, err := http.NewRequestWithContext(b.ctx, method, b.driverURL+path, &body)
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }() // it is only read
	var reply struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil {
		return err
	}
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s %s: %s", method, path, reply.Value)
	}
	if result == nil {
		return nil
	}
	return json.Unmarshal(reply.Value, result)
}

func (b *Browser) command(path string, parameters object, result any) error {
	return b.request(http.MethodPost, b.session+path, parameters, result)
}

func (b *Browser) startSession() error {
	var created struct{ SessionID string }
	if err := b.command("/session", object{"capabilities": object{}}, &created); err != nil {
		return err
	}
	b.session = "/session/" + created.SessionID
	return b.command("/window/rect", object{"width": 1440, "height": 900}, nil)
}

// Navigate waits until the page has loaded.
func (b *Browser) Navigate(address string) error {
	return b.command("/url", object{"url": address}, nil)
}

// Reload waits until the page has loaded again.
func (b *Browser) Reload() error { return b.command("/refresh", object{}, nil) }

// Eval calls a JavaScript function, and returns as text what it returns or promises.
func (b *Browser) Eval(function string) (text string, err error) {
	script := "return Promise.resolve((" + function + ")()).then(String)"
	err = b.command("/execute/sync", object{"script": script, "args": []string{}}, &text)
	return text, err
}

// Type sends keys to the element that a CSS selector finds. A file input takes a path.
func (b *Browser) Type(selector, keys string) error {
	var element struct {
		ID string `json:"element-6066-11e4-a52e-4f735466cecf"` // the name that the standard gives it
	}
	if err := b.command("/element", object{"using": "css selector", "value": selector}, &element); err != nil {
		return err
	}
	return b.command("/element/"+element.ID+"/value", object{"text": keys}, nil)
}
