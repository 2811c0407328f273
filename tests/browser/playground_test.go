package browser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestThePlayground(t *testing.T) {
	playground := startPlayground(t)
	for name, start := range map[string]func(*testing.T) browser{"Chromium": startChromium, "Firefox": startFirefox} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			server := startRelay(t, playground)
			b := start(t)
			run := func(name string, test func(page)) {
				t.Run(name, func(t *testing.T) {
					p := page{t, b, server}
					p.setWindow(1200, 620, "light")
					test(p)
				})
			}
			testEverydayUse(run)
			testThatNoWorkIsLost(run)
			testMistakes(run)
			testWhatIsShown(run)
			testLimits(run)
		})
	}
}

func testEverydayUse(run func(string, func(page))) {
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
		p.reload()
		p.expect("#returned", want)
		p.expectPart("#go", "IgnoreCase: true")
		p.tabTo("#flags [value='2']")
		p.press(" ")
		p.expect("#returned", `({ 2, "sword" })`)
		p.tabTo("[data-copy=lua]")
		p.expectPart("#lua", "filter(lines, 3)")
		code := p.texts("#lua")
		p.press(kb.Enter)
		p.waitFor(`document.activeElement.textContent === "Copied"`)
		p.tabTo("#go")
		p.eval(`document.getElementById("text").select(), document.getElementById("text").focus()`)
		p.pressControl("v")
		p.expectValue("text", code)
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
			if !p.setWindow(360, 700, scheme) {
				return
			}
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
}

func testThatNoWorkIsLost(run func(string, func(page))) {
	run("Back returns from the examples to the user's work", func(p page) {
		p.open("pattern", "", "text", "mine")
		p.tabTo("#pattern")
		p.check(p.browser.press("m.n", false))
		p.eval(`document.getElementById("example").focus()`)
		p.press(kb.ArrowDown + kb.ArrowDown + kb.ArrowDown)
		p.expectValue("pattern", `\d+ coins`)
		p.eval(`history.back()`)
		p.expectValue("pattern", "m.n")
		p.settle()
		p.expect("#lines mark, #lesson", "|min")
		p.eval(`history.forward()`)
		p.expectValue("example", "2")
		p.expectPart("#lesson", "the letter d")
	})

	run("a paste of colours can be undone", func(p page) {
		p.open("pattern", "^b$", "text", "earlier")
		p.paste("\x1b[31ma\n\rb\r\n\rc\r\x1b[Kb")
		p.expectValue("text", "⎋[31ma\nb\nc⏎⎋[Kb")
		p.settle()
		p.expect("#lines li", "a|b|c|b")
		p.pressControl("z")
		p.expectValue("text", "earlier")
		p.settle()
		p.expect("#lines li", "earlier")
	})

	run("a reload keeps what has just been typed, even if the pause after typing ends during it", func(p page) {
		defer p.server.isLate.Store(false)
		for _, isLate := range []bool{false, true} {
			p.open("pattern", "", "text", "a")
			p.tabTo("#pattern")
			p.server.isLate.Store(isLate)
			p.check(p.browser.press("abc", false))
			p.reload()
			p.expectValue("pattern", "abc")
			p.expectTrue(`location.hash.includes("abc")`)
		}
	})

	run("a reload keeps a paste that is too long for an address", func(p page) {
		for _, count := range []int{10, 400} {
			long := strings.Repeat(strings.Repeat("é ", 500)+"\n", count)
			p.open("pattern", "a", "text", "older")
			p.paste(long)
			p.expectValue("text", long)
			p.settle()
			p.expectTrue(fmt.Sprintf(`(location.hash === "") === %v && (document.getElementById("unsaved").textContent !== "") === %[1]v`, count > 10))
			p.reload()
			p.expectValue("text", long)
		}
	})

	run("it opens in a browser that blocks cookies, and with them all storage", func(p page) {
		p.open("pattern", "a", "text", "older")
		p.eval(`Object.defineProperty(window, "sessionStorage", {get() { throw new DOMException("", "SecurityError") }})`)
		p.eval(`import("./page.js?again").then(() => document.title = "started")`)
		p.waitFor(`document.title === "started"`)
		p.settle()
		p.expect("#count", "none")
	})

	run("a link holds the longest text that the page takes", func(p page) {
		long := strings.Repeat("\x1b[m", 21_000) + "a"
		p.open("pattern", "a", "text", "older")
		p.paste(long)
		p.waitFor(`location.hash.length > 250000`)
		link := p.eval("location.href")
		p.check(p.browser.navigate("about:blank"))
		p.check(p.browser.navigate(link))
		p.settle()
		p.expect("#lines li", "a")
	})
}

func testMistakes(run func(string, func(page))) {
	run("a hint marks each of its places", func(p page) {
		p.open("pattern", `You get \d+ coins and \d+ gems`)
		p.expect("#hints li mark", `\d|\d`)
		p.expectTrue(`document.querySelectorAll("#hints li").length === 1`)
		p.screenshot("hint", chromedp.FullScreenshot(100))
	})

	run("an error has advice in the chosen syntax, and in the page's own words", func(p page) {
		for _, c := range [][4]string{
			{"lpc", "[OOC Ann", "[", `Close it with ], or write \[`},
			{"lua", "a)", ")", `Put ( before it, or write %)`},
			{"go", "You get ([0-9]+ coins", "(", `Close it with ), or write \(`},
			{"go", "a{1000}{1000}", "{", "invalid"},
			{"perl", `(a)\1`, `\1`, "needs the switch Back-references"},
		} {
			p.open("syntax", c[0], "pattern", c[1])
			p.expect("#place mark", c[2])
			p.expectPart("#message", c[3])
		}
	})

	run("the manual's examples are there", func(p page) {
		p.open()
		for name, want := range map[string]string{"earlier choice": "1|abc|ab", "takes all": "1|abbbb", "before the length": "1|ab|1|abbb"} {
			p.chooseExample(name)
			p.expect("#groups td", want)
		}
	})
}

func testWhatIsShown(run func(string, func(page))) {
	run("a line's number has room", func(p page) {
		p.open("pattern", "a", "text", strings.Repeat("b\n", 1200))
		p.expectTrue(`(list => {
			const number = Object.assign(document.createElement("span"), {textContent: "1004  "})
			list.children[1003].append(number)
			return number.offsetWidth <= parseFloat(getComputedStyle(list).paddingLeft)
		})(document.getElementById("lines"))`)
	})

	run("the other syntaxes are compared on all the lines, and cannot take this one's time", func(p page) {
		p.open("pattern", "n|north", "text", strings.Repeat("n\n", 500)+"north")
		p.expect("#others li:first-child *", `POSIX ERE|On line 501 it matches "north" instead of "n".`)
		p.open("syntax", "literal", "pattern", `(.{0,255}){1,4}\.`, "text", strings.Repeat(strings.Repeat("a", 50)+"\n", 1100))
		p.expect("#message, #count", "|none")
	})

	run("the lines are always read as a stream reads them", func(p page) {
		p.open("pattern", "^Ann tells you: hi$", "text", "\aAnn tells you: hi\n\rbye\n\r")
		p.expect("#lines li", "Ann tells you: hi|bye")
		p.expect("#count", "1")
	})

	run("a coloured log is measured by its own bytes", func(p page) {
		p.open("pattern", "orc", "text", "older")
		log := strings.Repeat("\x1b[1m\x1b[31man orc\x1b[0m \x1b[32mdies\x1b[0m\r\n", 1300)
		p.paste(log)
		p.waitFor(`document.getElementById("count").textContent.startsWith("1300")`)
	})

	run("backgrounds and groups can be told apart", func(p page) {
		p.open("pattern", "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)", "text", "\x1b[37;44mabcdefghijkl white on blue \x1b[40m black \x1b[0;7m reversed \x1b[0;30;43m dark \x1b[0m abcdefghijkl")
		p.expectTrue(`new Set([...document.querySelectorAll("#lines mark")].map(e => getComputedStyle(e).borderBottomColor)).size === 12`)
		p.expectTrue(`getComputedStyle(document.querySelector("#lines mark span")).backgroundImage.includes("gradient")`)
		p.expectTrue(`getComputedStyle(document.querySelectorAll("#lines li > span")[1]).backgroundColor === "rgb(0, 0, 0)"`)
		p.screenshot("colours", chromedp.FullScreenshot(100))
	})
}

func testLimits(run func(string, func(page))) {
	run("a limit is a clear message", func(p page) {
		p.open("pattern", "a", "text", strings.Repeat("a", 70_000))
		p.expectPart("#message", "64 KiB")
		p.open("pattern", "(a|b){9999}", "syntax", "perl")
		p.expectPart("#message", "MaxProgram")
	})

	run("what is drawn is bounded, and the page says what it leaves out", func(p page) {
		p.open("pattern", "x*", "text", strings.Repeat("\n", 30_000))
		p.expect("#count, #left-out", "30000, of which the first 500 are shown|Only the first 2000 of the 30000 lines are drawn. All of them are searched.")
		p.expectPart("#go", "characters are not drawn")
		p.expectTrue(`document.querySelectorAll("*").length < 10000`)
		p.open("syntax", "perl", "pattern", "^"+strings.Repeat("(?=(.*))", 20), "text", strings.Repeat("a", 20_000))
		p.expectPart("#groups", "and 19800 more bytes")
	})

	run("a slow server is a sign, a gone one is a message, and Enter asks again", func(p page) {
		p.open("pattern", "", "text", "ab")
		p.tabTo("#pattern")
		p.server.isSlow.Store(true)
		p.check(p.browser.press("a", false))
		p.expectTrue(`[...document.querySelectorAll("[data-copy]")].every(b => b.disabled)`)
		p.waitFor(`!document.getElementById("waiting").hidden`)
		p.screenshot("waiting", chromedp.FullScreenshot(100))
		p.server.isSlow.Store(false)
		p.server.isGone.Store(true)
		p.press(kb.Enter)
		p.expectPart("#message", "does not answer")
		p.server.isGone.Store(false)
		p.press(kb.Enter)
		p.expect("#message, #lines mark", "|a")
	})
}
