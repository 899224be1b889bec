//go:build browser

package main

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"

	"github.com/subreq/subreq/internal/realdata"
)

// longStrategies have 60, 47 and 181 lines.
var longStrategies = []string{"clef-CD011686", "clef-CD010632", "clef-CD012069"}

func longStrategy(t testing.TB, name string) string {
	t.Helper()
	text, err := os.ReadFile(realdata.Path(t, "strategies", "ovid", name+".txt"))
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(string(text))
}

func TestBrowserPutsResultsFirstOnLongStrategies(t *testing.T) {
	longStrategy(t, longStrategies[0])
	inBothBuilds(t, func(t *testing.T, v visitor) {
		for _, name := range longStrategies {
			text := longStrategy(t, name)
			v.openTab("check")
			v.paste("search", text)
			v.see("#translation", "[")
			v.seeOnFirstScreen(".targets li:nth-child(2)")
			// The text area would be taller than the mirror if they broke their rows differently.
			v.await(`search.scrollHeight === search.clientHeight`)
			v.inspect(name)
			v.do(chromedp.Evaluate[chromedp.Void](`document.querySelectorAll(".panel details").forEach(fold => fold.open = true)`))
			v.await(`!/\x60|\s--[a-z]/.test(document.querySelector(".panel").innerText)`)
			v.do(chromedp.Evaluate[chromedp.Void](`document.querySelectorAll(".panel details").forEach(fold => fold.open = false)`))

			v.openTab("compare")
			v.paste("new_search", strings.Replace(text, " or ", " or tympanostomy or ", 1))
			v.see(".verdict", "The new search")
			v.seeOnFirstScreen("[data-view=comparison] .verdict h2")
			v.inspect(name + "-compare")
		}
	})
}

// cpuTime is what all the browser's processes have used.
func (v visitor) cpuTime() (total time.Duration) {
	v.Helper()
	info, err := chromedp.CallBrowser(v.ctx, systeminfo.GetProcessInfo, struct{}{})
	v.check(err)
	for _, process := range info.ProcessInfo {
		total += time.Duration(process.CPUTime * float64(time.Second))
	}
	return total
}

// awaitMainResult waits for the verdict and the list of translations alone.
func (v visitor) awaitMainResult() {
	v.Helper()
	const shown = `document.querySelector(".targets") && !document.querySelector("[data-view=check][aria-busy=true], [data-view=translations][aria-busy=true]")`
	_, err := chromedp.Run(v.ctx, chromedp.Poll[bool]("Boolean("+shown+")", chromedp.WithPollingInterval(10*time.Millisecond), chromedp.WithPollingTimeout(patience)))
	v.check(err)
}

// measure times an action of the user, up to the main result. It also reports the processor time, which a busy machine changes less.
func (v visitor) measure(b *testing.B, prepare, action func()) {
	var used time.Duration
	for b.Loop() {
		b.StopTimer()
		prepare()
		v.await("true")
		before := v.cpuTime()
		b.StartTimer()
		action()
		v.awaitMainResult()
		b.StopTimer()
		used += v.cpuTime() - before
		b.StartTimer()
	}
	b.ReportMetric(float64(used.Milliseconds())/float64(b.N), "cpu-ms/op")
}

// BenchmarkBrowser measures the single file up to the main result: from opening it with a search
// stored, from pasting the search into a page that has just been opened, and from a keystroke.
func BenchmarkBrowser(b *testing.B) {
	address := pageOnDisk(b, closedPort)
	searches := map[string]string{"three-lines": "1. (otitis media or glue ear).ti,ab.\n2. (grommet* or ventilation tube*).ti,ab.\n3. 1 and 2"}
	for _, name := range longStrategies {
		searches[name] = longStrategy(b, name)
	}
	for _, name := range slices.Sorted(maps.Keys(searches)) {
		open := func(b *testing.B) visitor {
			v := visit(b, address)
			v.paste("search", searches[name])
			v.see("#translation", "")
			return v
		}
		b.Run(name+"/open", func(b *testing.B) {
			v := open(b)
			v.measure(b, func() {}, func() { v.do(chromedp.Reload()) })
		})
		b.Run(name+"/paste", func(b *testing.B) {
			const timeToPaste = 2 * time.Second
			v := visit(b, address)
			openEmpty := func() {
				v.do(chromedp.Evaluate[chromedp.Void](`localStorage.clear()`), chromedp.Reload(), chromedp.Sleep(timeToPaste))
			}
			// The browser's own insertion of text sends an event for each line, and a real paste only one.
			paste := script(`{search.value = %s; search.dispatchEvent(new Event("input", {bubbles: true}))}`, searches[name])
			v.measure(b, openEmpty, func() { v.do(chromedp.Evaluate[chromedp.Void](paste)) })
		})
		b.Run(name+"/keystroke", func(b *testing.B) {
			v := open(b)
			v.do(chromedp.Evaluate[chromedp.Void](`{const at = search.value.search(/\w\)\.(ti|mp)/); search.setSelectionRange(at, at)}`))
			v.measure(b, func() {}, func() { v.do(chromedp.KeyEvent("e")) })
		})
	}
}
