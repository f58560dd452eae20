package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
)

// browser starts headless Chromium.
func browser(t *testing.T) context.Context {
	t.Helper()
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		path, err := exec.LookPath(name)
		if err != nil {
			continue
		}
		options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
			chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
			chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.WSURLReadTimeout(2*time.Minute))
		ctx, stop := chromedp.NewExecAllocator(context.Background(), options...)
		t.Cleanup(stop)
		ctx, stop = chromedp.NewContext(ctx)
		t.Cleanup(stop)
		ctx, stop = context.WithTimeout(ctx, 5*time.Minute)
		t.Cleanup(stop)
		return ctx
	}
	t.Skip("Chromium is not installed")
	return nil
}

type inspection struct {
	Text, First              string
	Overflow, Foreign, Rungs int
	DeadLinks                int
	// WarningsTop is how far down the page the warnings are counted.
	WarningsTop int
	// Figures counts the dates, ISINs, decimals and warning codes. Broken are those on two lines.
	Figures int
	Broken  string
}

const inspectPage = `(() => {
	const figure = /\d{4}-\d\d-\d\d|\b[A-Z]{2}[A-Z0-9]{9}\d\b|-?\d+\.\d+|close-off-market|already-adjusted/g;
	const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
	const figures = [];
	while (texts.nextNode()) {
		for (const found of texts.currentNode.data.matchAll(figure)) {
			const range = new Range();
			range.setStart(texts.currentNode, found.index);
			range.setEnd(texts.currentNode, found.index + found[0].length);
			figures.push(range);
		}
	}
	const lines = range => new Set([...range.getClientRects()].map(box => box.top)).size;
	return {
		Text: document.body.innerText,
		First: document.querySelector("main").firstElementChild.id,
		Overflow: Math.max(...[...document.querySelectorAll("html, .scroll")].map(e => e.scrollWidth - e.clientWidth)),
		Foreign: document.scripts.length + document.querySelectorAll("[src], [href]:not([href^='#'])").length + performance.getEntriesByType("resource").length,
		Rungs: [...document.querySelectorAll("svg .rung")].filter(r => r.getBoundingClientRect().width > 50).length,
		DeadLinks: [...document.links].filter(a => !document.querySelector(a.hash)).length,
		WarningsTop: document.querySelector("a[href='#warnings']").offsetTop,
		Figures: figures.length,
		Broken: figures.filter(range => lines(range) > 1).join(" "),
	};
})()`

const screenHeight = 800

// inspectReport opens out/report.html, and checks what must hold of any report at any width.
func (d desk) inspectReport(ctx context.Context, width int64) inspection {
	d.Helper()
	path, err := filepath.Abs("out/report.html")
	d.must(err)
	d.must(chromedp.Do(ctx, chromedp.EmulateViewport(width, screenHeight), chromedp.Navigate("file://"+path)))
	page, err := chromedp.Run(ctx, chromedp.Evaluate[inspection](inspectPage))
	d.must(err)
	d.equal([]any{width, page.First, page.Overflow, page.Foreign, page.DeadLinks, page.Broken}, []any{width, "actions", 0, 0, 0, ""})
	if page.Figures == 0 || page.WarningsTop > screenHeight-100 {
		d.Errorf("at %d pixels there are %d figures, and the warnings are counted at %d", width, page.Figures, page.WarningsTop)
	}
	return page
}

// widths are a desktop, the text of an A4 page, the narrowest page with tables, and a phone.
var widths = []int64{1280, 680, 641, 360}

func TestReportOfEachMethodInABrowser(t *testing.T) {
	ctx := browser(t)
	for _, night := range []struct{ fixture, action, says, lacks string }{
		{"tui-2021", "action.yaml", "No equalization is due", "closed out"},
		{"whole-shares-2026", "action.yaml", "Equalization is what", "No equalization"},
		{"qiagen-2026", "action.yaml", "TQIA has its own R", "New series"},
		{"snam-2016", "action.yaml", "from the ex-day DE000SNMBK10", "Closing price"},
		{"fiat-chrysler-2016", "actions", "also holds 0.01 in cash", "from the ex-day DE000FCABK12"},
		{"covestro-2025", "action.yaml", "Covestro AG: close-out", "Series adjusted"},
		{"varta-2025", "action.yaml", "Positions closed out", "R-factor"},
		{"panalpina-2019", "action.yaml", "AG: ISIN change", "Terms"},
	} {
		t.Run(night.fixture, func(t *testing.T) {
			d := newDesk(t)
			d.runScenario(night.fixture, fixture(night.fixture, night.action))
			for _, width := range widths {
				page := d.inspectReport(ctx, width)
				d.contains(page.Text, night.says)
				d.lacks(page.Text, night.lacks)
			}
		})
	}
}

func TestReportOfAMixedNightInABrowser(t *testing.T) {
	ctx := browser(t)
	d := newDesk(t)
	args := strings.Fields("run --out out --product-code BIR3=BIR --product-code BIR3=BIRF")
	d.rfactor(append(args, d.inputFlags(fixture("format-2"))...)...).ok()
	for _, width := range widths {
		d.contains(d.inspectReport(ctx, width).Text, "special dividend", "ISIN change", "basket", "close-out")
	}
}

func TestReportInABrowser(t *testing.T) {
	ctx := browser(t)
	d := newDesk(t)
	d.edit("tui.yaml", "TUI AG", `"<img src=x onerror=alert(1)>`+strings.Repeat("W", 80)+`"`)
	d.add("tui.yaml", "size_rounding: whole_shares")
	d.add("series.csv", "BMW,2021-12-17,C,<b>,0,100,1")
	for i := range 80 {
		d.add("series.csv", fmt.Sprintf("TUI,2022-03-18,C,%d,0,100,1", 5+i))
		d.add("positions.csv", fmt.Sprintf("Z%02d,TUI,2022-03-18,C,5,0,1,0", i))
	}
	d.run().ok()
	for _, width := range widths {
		page := d.inspectReport(ctx, width)
		d.equal(page.Rungs, 60)
		// 10 calls × 2.08 × (118 × 0.84824408 - 100) is 1.9303.
		d.contains(page.Text, "Warnings: 1", `"<b>"`, "<img src=x", "0.84824408", "21/(21 + 10)", "118.0000", "3.4396", "-1.93",
			"successor of size 100", "60 of 82", "32 more accounts are in the CSV files")
	}
}

func TestReportWithWarningsInABrowser(t *testing.T) {
	ctx := browser(t)
	d := newDesk(t)
	d.edit("tui.yaml", "4.06", "4.90")
	d.add("positions.csv", "HOUSE-PROP-FRANKFURT-2021-10-07,TUI,2021-12-17,C,2.00,0,0,1250000")
	d.run().ok()
	for _, width := range widths {
		d.contains(d.inspectReport(ctx, width).Text, "[close-off-market]", "TUIF 2021-12-17")
	}
}
