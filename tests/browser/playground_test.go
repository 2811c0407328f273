package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestThePlayground(t *testing.T) {
	address, stop := startPlayground(t)
	ctx := startBrowser(t)
	run := func(name string, test func(page)) {
		t.Run(name, func(t *testing.T) {
			p := page{t, ctx, address}
			p.setWindow(1200, 620, "light")
			test(p)
		})
	}

	run("it opens with a worked example, and loads nothing from elsewhere", func(p page) {
		p.open()
		p.expect("#lines .group-1", "Aldric|Dagna")
		p.expect("#groups th", "Line|Match|1 who|2 count|3")
		p.expectPart("#explanation", "who")
		p.expectTrue(`performance.getEntriesByType("resource").every(r => r.name.startsWith(location.origin))`)
		p.screenshot("playground", chromedp.CaptureScreenshot())
	})

	run("it works by keyboard, and keeps its state in the fragment", func(p page) {
		p.open("pattern", "", "text", "North\nsword\nsouth")
		p.tabTo("#pattern")
		p.press("^(n|s).*th$" + kb.Enter)
		p.expect("#returned", `({ "south" })`)
		p.tabTo("[value=ignore_case]")
		p.press(" ")
		p.tabTo("#flags [value='1']")
		p.press(" ")
		const want = `({ 1, "North", 3, "south" })`
		p.expect("#returned", want)
		p.do(chromedp.Reload())
		p.settle()
		p.expect("#returned", want)
		p.expectPart("#go", "IgnoreCase: true")
		p.tabTo("#flags [value='2']")
		p.press(" ")
		p.expect("#returned", `({ 2, "sword" })`)
		p.tabTo("[data-copy=lua]")
		p.eval(`navigator.clipboard.writeText = async (text) => { window.copied = text }`)
		p.press(kb.Enter)
		p.expectTrue(`copied === document.getElementById("lua").textContent && copied.includes("filter(lines, 3)")`)
	})

	run("an error is marked, and another syntax is one key away", func(p page) {
		p.open("pattern", `é\d(?:x)`, "text", "é1x")
		p.expect("#place mark", "?")
		p.expectPart("#hints", `\d is the letter d`)
		p.expect("#lines li, #returned", "")
		p.screenshot("error", chromedp.FullScreenshot(100))
		p.eval(`[...document.querySelectorAll("#others button")].find(b => b.textContent === "Perl").focus()`)
		p.press(kb.Enter)
		p.expect("#message, #lines mark", "|é1x")
	})

	run("every example works", func(p page) {
		p.open()
		for _, name := range strings.Split(p.texts("#example option"), "|")[1:] {
			p.chooseExample(name)
			p.expectTrue(`document.getElementById("problem").hidden && document.querySelector("#lines mark") !== null`)
		}
		p.chooseExample("leftmost branch")
		p.expect("#others li:first-child *", `POSIX ERE|On line 1 it matches "north" instead of "n".`)
	})

	run("colours are shown, and not matched", func(p page) {
		p.open("pattern", "^An orc$", "text", "\x1b[31mAn \x1b[38;5;21morc\x1b[0m")
		p.expect("#lines mark", "An |orc")
		p.expectTrue(`getComputedStyle(document.querySelector("#lines mark:last-child span")).color === "rgb(0, 0, 255)"`)
		p.setWindow(1200, 640, "dark")
		p.chooseExample("coloured")
		p.screenshot("dark", chromedp.FullScreenshot(100))
	})

	run("patterns and lines stay text", func(p page) {
		const markup = `<img src=x onerror="document.title='hit'"><b>&amp;`
		for _, pattern := range []string{markup, markup + "("} {
			p.open("pattern", pattern, "text", markup, "syntax", "<b>", "switches", "<b>", "flag", "<b>", "lesson", markup)
			p.expectTrue(`document.querySelector("img, b") === null && document.title !== "hit"`)
			p.expectPart("#groups td, #place", markup)
		}
	})

	run("a narrow window does not scroll sideways, in light or dark", func(p page) {
		colours := map[string]bool{}
		for _, scheme := range []string{"light", "dark"} {
			p.setWindow(360, 700, scheme)
			p.open("pattern", strings.Repeat("(a)", 40), "text", strings.Repeat("a", 300))
			p.expectTrue(`document.documentElement.scrollWidth <= 360`)
			colours[p.eval(`getComputedStyle(document.body).backgroundColor`)] = true
		}
		if len(colours) != 2 {
			p.Errorf("the backgrounds are %v", colours)
		}
		p.chooseExample("commonest")
		p.screenshot("narrow", chromedp.FullScreenshot(100))
	})

	run("a limit is a clear message, and so is a server that has gone", func(p page) {
		p.open("pattern", "a", "text", strings.Repeat("a", 70_000))
		p.expectPart("#message", "64 KiB")
		p.open("pattern", "(a|b){9999}", "syntax", "perl")
		p.expectPart("#message", "MaxProgram")
		stop()
		p.tabTo("#pattern")
		p.press("a")
		p.expectPart("#message", "does not answer")
	})
}
