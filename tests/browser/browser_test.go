// Package browser tests the playground in headless Chromium. It is a module of its own, so that
// the browser's driver is no dependency of the product.
package browser

import (
	"bufio"
	"cmp"
	"context"
	"flag"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this `folder`")

// startPlayground runs the program as a user would, and returns the address that it prints.
func startPlayground(t *testing.T) (address string, stop func()) {
	program := filepath.Join(t.TempDir(), "playground.exe")
	if out, err := exec.Command("go", "-C", "../..", "build", "-o", program, "./examples/playground").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	cmd := exec.Command(program, "-addr", "127.0.0.1:0")
	out, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	stop = func() { cmd.Process.Kill(); cmd.Wait() }
	t.Cleanup(stop)
	line, _ := bufio.NewReader(out).ReadString('\n')
	_, address, _ = strings.Cut(strings.TrimSpace(line), " at ")
	return address, stop
}

// startBrowser starts $CHROMIUM, or the chromium on the PATH. It can reach only loopback.
func startBrowser(t *testing.T) context.Context {
	path, err := exec.LookPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium"))
	if err != nil {
		t.Fatalf("install Chromium, or set $CHROMIUM to it or to Chrome: %v", err)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, cancel := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(cancel)
	ctx, cancel = chromedp.NewContext(ctx)
	t.Cleanup(cancel)
	return ctx
}

// A page is the playground in the browser's tab.
type page struct {
	*testing.T
	ctx     context.Context
	address string
}

func (p page) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.Fatal(err)
	}
}

func (p page) eval(expression string) string {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	if err != nil {
		p.Fatal(err)
	}
	return value
}

// settle waits until the page has drawn the answer to what the form holds.
func (p page) settle() {
	p.Helper()
	for p.eval(`document.body.ariaBusy`) != "false" {
		time.Sleep(10 * time.Millisecond)
	}
}

// open loads the page afresh, with pairs of names and values in its fragment.
func (p page) open(pairs ...string) {
	p.Helper()
	state := url.Values{}
	for i := 0; i < len(pairs); i += 2 {
		state.Set(pairs[i], pairs[i+1])
	}
	p.do(chromedp.Navigate("about:blank"), chromedp.Navigate(p.address+"#"+state.Encode()))
	p.settle()
}

func (p page) press(keys string) {
	p.Helper()
	p.do(chromedp.KeyEvent(keys))
	p.settle()
}

// tabTo presses Tab until an element has the focus.
func (p page) tabTo(selector string) {
	p.Helper()
	for range 60 {
		if p.eval("document.activeElement.matches(`"+selector+"`)") == "true" {
			return
		}
		p.do(chromedp.KeyEvent(kb.Tab))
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
		p.Errorf("%s: got %q, want %q in it", selector, got, part)
	}
}

func (p page) expectTrue(expression string) {
	p.Helper()
	if got := p.eval(expression); got != "true" {
		p.Errorf("%s is %s", expression, got)
	}
}

func (p page) setWindow(width, height int64, scheme string) {
	p.Helper()
	p.do(chromedp.EmulateViewport(width, height))
	media := emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}}
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, media); err != nil {
		p.Fatal(err)
	}
}

func (p page) screenshot(name string, take chromedp.Action[[]byte]) {
	if *screenshots == "" {
		return
	}
	picture, err := chromedp.Run(p.ctx, take)
	if err = cmp.Or(err, os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o666)); err != nil {
		p.Fatal(err)
	}
}

func (p page) chooseExample(name string) {
	p.Helper()
	p.eval("(s => { s.value = [...s.options].find(o => o.text.includes(`" + name + "`)).value; s.onchange() })(document.getElementById('example'))")
	p.settle()
}
