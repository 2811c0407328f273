package browser

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"
)

// A firefox is driven by Mozilla's geckodriver, through W3C WebDriver.
type firefox struct{ session string } // a URL

// startFirefox starts $FIREFOX or firefox-esr, with $GECKODRIVER or geckodriver. It can look up no host name.
func startFirefox(t *testing.T) browser {
	path, noBrowser := exec.LookPath(cmp.Or(os.Getenv("FIREFOX"), "firefox-esr"))
	driverPath, noDriver := exec.LookPath(cmp.Or(os.Getenv("GECKODRIVER"), "geckodriver"))
	if err := cmp.Or(noBrowser, noDriver); err != nil {
		t.Skipf("install Firefox and geckodriver, or set $FIREFOX and $GECKODRIVER: %v", err)
	}
	driver := exec.Command(driverPath, "--host", "127.0.0.1", "--port", "0", "--websocket-port", "0", "--binary", path)
	out, _ := driver.StdoutPipe()
	if err := driver.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { driver.Process.Kill(); driver.Wait() })
	line, _ := bufio.NewReader(out).ReadString('\n')
	go io.Copy(io.Discard, out)
	_, address, _ := strings.Cut(strings.TrimSpace(line), "Listening on ")

	f := &firefox{"http://" + address + "/session"}
	var created struct{ SessionID string }
	const capabilities = `{"capabilities": {"alwaysMatch": {"moz:firefoxOptions": {"args": ["-headless"], "prefs": {"network.dns.disabled": true, "network.proxy.type": 0}}}}}`
	if err := f.call("POST", "", capabilities, &created); err != nil {
		t.Fatal(err)
	}
	f.session += "/" + created.SessionID
	t.Cleanup(func() { f.call("DELETE", "", "", new(struct{})) })
	return f
}

// call sends a command with a body of JSON, and reads its value into result.
func (f *firefox) call(method, command, body string, result any) error {
	request, err := http.NewRequest(method, f.session+command, strings.NewReader(body))
	if err != nil {
		return err
	}
	response, err := (&http.Client{Timeout: time.Minute}).Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	reply, err := io.ReadAll(response.Body)
	if err != nil || response.StatusCode != http.StatusOK {
		return cmp.Or(err, fmt.Errorf("%s: %.300s", command, bytes.TrimSpace(reply)))
	}
	return json.Unmarshal(reply, &struct{ Value any }{result})
}

func (f *firefox) navigate(url string) error {
	return f.call("POST", "/url", `{"url": `+quote(url)+`}`, new(struct{}))
}

func (f *firefox) reload() error { return f.call("POST", "/refresh", "{}", new(struct{})) }

func (f *firefox) eval(expression string) (value string, err error) {
	err = f.call("POST", "/execute/sync", `{"args": [], "script": `+quote("return "+expression)+`}`, &value)
	return value, err
}

var webDriverKeys = strings.NewReplacer(kb.Tab, "\ue004", kb.Enter, "\ue007", kb.ArrowDown, "\ue015")

func (f *firefox) press(keys string, withControl bool) error {
	action := func(kind, key string) string { return fmt.Sprintf(`{"type": %q, "value": %s}`, kind, quote(key)) }
	var actions []string
	for _, key := range strings.Split(webDriverKeys.Replace(keys), "") {
		actions = append(actions, action("keyDown", key), action("keyUp", key))
	}
	list := strings.Join(actions, ",")
	if withControl {
		list = action("keyDown", "\ue009") + "," + list + "," + action("keyUp", "\ue009")
	}
	return f.call("POST", "/actions", `{"actions": [{"type": "key", "id": "keyboard", "actions": [`+list+`]}]}`, new(struct{}))
}
