// Package browser tests the playground in headless Chromium and Firefox. It is a module of its own, so that
// the browser's driver is no dependency of the product.
package browser

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this `folder`")

// A browser is one tab.
type browser interface {
	navigate(url string) error
	reload() error
	eval(expression string) (string, error)
	press(keys string, withControl bool) error
}

// startPlayground runs the program as a user would, and returns the address that it prints.
func startPlayground(t *testing.T) *url.URL {
	program := filepath.Join(t.TempDir(), "playground.exe")
	if out, err := exec.Command("go", "-C", "../..", "build", "-o", program, "./examples/playground").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	cmd := exec.Command(program, "-addr", "127.0.0.1:0")
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { cmd.Process.Kill(); cmd.Wait() })
	line, _ := bufio.NewReader(out).ReadString('\n')
	_, address, _ := strings.Cut(strings.TrimSpace(line), " at ")
	parsed, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	return parsed
}

// A relay stands between the browser and the playground, and can make that seem slow or gone, or late with the page itself.
type relay struct {
	*httptest.Server
	isSlow, isGone, isLate atomic.Bool
}

func startRelay(t *testing.T, playground *url.URL) *relay {
	r, proxy := new(relay), httputil.NewSingleHostReverseProxy(playground)
	proxy.ErrorLog = log.New(io.Discard, "", 0) // the page cancels requests as the user types
	r.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		body, _ := io.ReadAll(request.Body) // or else a quick answer could close it under the proxy
		request.Body = io.NopCloser(bytes.NewReader(body))
		switch {
		case r.isGone.Load():
			panic(http.ErrAbortHandler)
		case r.isSlow.Load():
			<-request.Context().Done()
		case r.isLate.Load() && request.URL.Path == "/":
			time.Sleep(400 * time.Millisecond)
			fallthrough
		default:
			proxy.ServeHTTP(w, request)
		}
	}))
	t.Cleanup(func() { r.CloseClientConnections(); r.Close() })
	return r
}

// A page is the playground in the browser's tab.
type page struct {
	*testing.T
	browser browser
	server  *relay
}

func (p page) check(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

// quote writes a string as JSON and JavaScript do.
func quote(text string) string {
	quoted, _ := json.Marshal(text)
	return string(quoted)
}

func (p page) eval(expression string) string {
	p.Helper()
	value, err := p.browser.eval("String(" + expression + ")")
	p.check(err)
	return value
}

func (p page) waitFor(expression string) {
	p.Helper()
	for deadline := time.Now().Add(30 * time.Second); p.eval(expression) != "true"; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("%.200s does not come true", expression)
		}
	}
}

// settle waits until the page has drawn the answer to what the form holds.
func (p page) settle() {
	p.Helper()
	p.waitFor(`document.body.ariaBusy === "false"`)
}

// open loads the page afresh, with pairs of names and values in its fragment.
func (p page) open(pairs ...string) {
	p.Helper()
	state := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		state.Set(pairs[i], pairs[i+1])
	}
	p.check(p.browser.navigate("about:blank"))
	p.check(p.browser.navigate(p.server.URL + "/#" + state.Encode()))
	p.settle()
}

func (p page) reload() {
	p.Helper()
	p.check(p.browser.reload())
	p.settle()
}

func (p page) press(keys string) {
	p.Helper()
	p.check(p.browser.press(keys, false))
	p.settle()
}

func (p page) pressControl(key string) {
	p.Helper()
	p.check(p.browser.press(key, true))
}

// paste puts a text on the browser's clipboard, and pastes it over all the lines.
func (p page) paste(text string) {
	p.Helper()
	p.eval(`document.getElementById("text").focus()`)
	p.eval(`document.addEventListener("copy", e => { e.clipboardData.setData("text/plain", ` + quote(text) + `); e.preventDefault() }, {once: true})`)
	p.pressControl("acv")
}

// expectValue waits until a field has a value.
func (p page) expectValue(id, want string) {
	p.Helper()
	p.waitFor(`document.getElementById("` + id + `").value === ` + quote(want))
}

// tabTo presses Tab until an element has the focus.
func (p page) tabTo(selector string) {
	p.Helper()
	for range 60 {
		if p.eval("document.activeElement.matches(`"+selector+"`)") == "true" {
			return
		}
		p.check(p.browser.press(kb.Tab, false))
	}
	p.Fatalf("the keyboard cannot reach %s", selector)
}

// texts returns the text of each element that a selector finds, with bars between.
func (p page) texts(selector string) string {
	p.Helper()
	return p.eval("[...document.querySelectorAll(`" + selector + "`)].map(e => e.textContent).join('|')")
}

func (p page) expect(selector, want string) {
	p.Helper()
	if got := p.texts(selector); got != want {
		p.Errorf("%s: got %q, want %q", selector, got, want)
	}
}

func (p page) expectPart(selector, part string) {
	p.Helper()
	if got := p.texts(selector); !strings.Contains(got, part) {
		p.Errorf("%s: got %.300q, want %q in it; the message is %q", selector, got, part, p.texts("#message"))
	}
}

func (p page) expectTrue(expression string) {
	p.Helper()
	if got := p.eval(expression); got != "true" {
		p.Errorf("%s is %s", expression, got)
	}
}

// setWindow reports whether the browser can pretend to have such a window.
func (p page) setWindow(width, height int64, scheme string) bool {
	p.Helper()
	c, ok := p.browser.(chromium)
	if ok {
		p.check(c.setWindow(width, height, scheme))
	}
	return ok
}

func (p page) screenshot(name string, take chromedp.Action[[]byte]) {
	if c, ok := p.browser.(chromium); ok && *screenshots != "" {
		picture, err := chromedp.Run(c.ctx, take)
		p.check(cmp.Or(err, os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o666)))
	}
}

func (p page) chooseExample(name string) {
	p.Helper()
	p.eval("(s => { s.value = [...s.options].find(o => o.text.includes(`" + name + "`)).value; s.onchange() })(document.getElementById('example'))")
	p.settle()
}
