package main

import (
	"bytes"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

var ellipsis = regexp.MustCompile(`(?m)^\\\.\\\.\\\.\n`)

// words splits a command line whose only quotes are single ones without spaces.
func words(line string) []string { return strings.Fields(strings.ReplaceAll(line, "'", ""))[1:] }

// TestManual runs each page's console blocks in order, and holds the output to
// the page. A line of three dots stands for any lines.
func TestManual(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(repo, "docs", "*.md"))
	commands := 0
	for _, page := range append(pages, filepath.Join(repo, "README.md"), fixture("README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			d := newDesk(t)
			for name, text := range d.tree(fixture()) {
				d.write(filepath.Join("fixtures", name), text)
			}
			for _, block := range regexp.MustCompile("(?s)```console\n(.*?)```").FindAllStringSubmatch(d.read(page), -1) {
				for _, step := range strings.Split("\n"+strings.ReplaceAll(block[1], "\\\n", ""), "\n$ ")[1:] {
					line, want, _ := strings.Cut(step, "\n")
					pattern := ellipsis.ReplaceAllLiteralString(regexp.QuoteMeta(strings.TrimSpace(want)+"\n"), `(?s:.*)`)
					if got := d.console(line); !regexp.MustCompile("^" + pattern + "$").MatchString(strings.TrimSpace(got) + "\n") {
						t.Errorf("%s printed:\n%s", line, got)
					}
					commands++
				}
			}
		})
	}
	if commands == 0 {
		t.Error("no example was found")
	}
}

func (d desk) console(line string) string {
	if line != "make demo" {
		got := d.rfactor(words(line)...)
		if got.code > 1 {
			return got.stderr
		}
		return got.stdout
	}
	// The Makefile's own recipe, with its build folder in the test's.
	demo := exec.CommandContext(d.Context(), "make", "--silent", "--no-print-directory", "-C", repo, "demo", "BUILD="+d.TempDir())
	output, err := demo.Output()
	d.must(err)
	return strings.ReplaceAll(string(output), strings.TrimPrefix(demo.Args[len(demo.Args)-1], "BUILD="), ".build")
}

func TestInitWritesAWorkingExample(t *testing.T) {
	d := newDesk(t)
	d.rfactor("init", "new/example").ok(exampleRun)
	d.rfactor("init", "new/example").refused("already holds")
	d.rfactor("init", ".").refused("already holds")
	d.equal(d.read("series.csv"), tuiSeries)
	t.Chdir("new/example")
	lines := regexp.MustCompile(`(?m)^    (rfactor .*)`).FindAllStringSubmatch(d.read("README.md"), -1)
	d.equal(lines[0][1], exampleRun)
	for _, line := range lines {
		d.rfactor(words(line[1])...).ok()
	}
}

func TestEveryCommandHasHelpWithAnExample(t *testing.T) {
	d := newDesk(t)
	for _, cmd := range newRoot().Commands() {
		d.rfactor(cmd.Name(), "--help").ok("Examples:\n  rfactor " + cmd.Name())
	}
	d.rfactor("--version").ok("rfactor version 1.")
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		d.rfactor("completion", shell).ok("__complete")
	}
	d.rfactor("__complete", "diff", "--format", "").ok("json")
}

func TestProgressShowsOnlyInLongRuns(t *testing.T) {
	var out bytes.Buffer
	bar, d := &progress{out: &out, start: time.Now().Add(time.Hour)}, desk{t}
	bar.show("read", 10)
	d.equal(out.String(), "")
	bar.start = time.Now().Add(-time.Hour)
	bar.show("read", 40)
	d.contains(out.String(), "read", "%")
	d.equal(isTerminal(&out), false)
}
