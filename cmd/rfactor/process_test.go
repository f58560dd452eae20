//go:build unix

package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// process is rfactor running on its own.
type process struct {
	desk
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func (d desk) command(args ...string) *process {
	self, err := os.Executable()
	d.must(err)
	p := &process{desk: d, Cmd: exec.CommandContext(d.Context(), self, args...)}
	p.Env, p.Stdout, p.Stderr = append(os.Environ(), asProgram+"=1"), &p.stdout, &p.stderr
	return p
}

func (d desk) night(out string) *process {
	return d.command(slices.Concat(runArgs, []string{"--out", out})...)
}

func (p *process) start() *process {
	p.must(p.Start())
	return p
}

func (p *process) wait() outcome {
	var exit *exec.ExitError
	if err := p.Wait(); !errors.As(err, &exit) {
		p.must(err)
	}
	return outcome{p.desk, p.ProcessState.ExitCode(), p.stdout.String(), p.stderr.String()}
}

func (d desk) await(pattern string) {
	d.Helper()
	for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(200 * time.Microsecond) {
		if found, _ := filepath.Glob(pattern); len(found) > 0 {
			return
		}
	}
	d.Fatal("never saw ", pattern)
}

func bigDesk(t *testing.T) desk {
	d := newDesk(t)
	d.add("series.csv", strings.Repeat("BMW,2021-12-17,C,80.00,0,100,1.25\n", 60000))
	return d
}

// stalled starts a run that holds its folder and waits for its positions.
func (d desk) stalled(out string) (*process, *os.File) {
	r, w, err := os.Pipe()
	d.must(err)
	d.Cleanup(func() { _, _ = r.Close(), w.Close() })
	p := d.command("run", "--action", "tui.yaml", "--series", "series.csv", "--positions", "-", "--out", out)
	p.Stdin = r
	p.start()
	d.await(filepath.Join(filepath.Dir(out), ".*partial/inputs/series.csv"))
	return p, w
}

func TestKilledAtAnyMoment(t *testing.T) {
	d := bigDesk(t)
	start := time.Now()
	d.night("whole").start().wait().ok()
	const moments = 12
	took, want := time.Since(start), d.tree("whole")
	for i := range moments + 1 {
		p := d.night("archive/night").start()
		time.Sleep(took * time.Duration(i) / moments)
		_ = p.Process.Signal([]os.Signal{syscall.SIGKILL, syscall.SIGTERM}[i%2])
		p.wait()
		if _, err := os.Stat("archive/night"); err == nil {
			d.equal(d.tree("archive/night"), want)
		}
		d.runInto("archive/night").ok()
		d.equal(d.tree("archive/night"), want)
		d.equal(d.entries("archive"), []string{"night"})
		d.must(os.RemoveAll("archive"))
	}
}

func TestCorrectionKilledAtAnyMoment(t *testing.T) {
	d := bigDesk(t)
	d.runInto("first/night").ok()
	d.edit("tui.yaml", "4.06", "4.10")
	correction := func(out string) *process {
		p := d.night(out)
		p.Args = append(p.Args, "--corrects", "first/night")
		return p
	}
	start := time.Now()
	correction("reference/whole").start().wait().ok()
	const moments = 4
	took, want := time.Since(start), d.tree("reference/whole")
	for i := range moments + 1 {
		p := correction("archive/night").start()
		time.Sleep(took * time.Duration(i) / moments)
		_ = p.Process.Kill()
		p.wait()
		if _, err := os.Stat("archive/night"); err == nil {
			d.equal(d.tree("archive/night"), want)
			d.must(os.RemoveAll("archive"))
		}
	}
}

func TestNextNightClearsAKilledOne(t *testing.T) {
	d := newDesk(t)
	p, _ := d.stalled("archive/monday")
	d.must(p.Process.Kill())
	p.wait()
	d.equal(d.entries("archive"), []string{".monday.rfactor-lock", ".monday.rfactor-partial"})
	d.runInto("archive/tuesday").ok()
	d.equal(d.entries("archive"), []string{"tuesday"})
}

func TestSIGTERMCleansUp(t *testing.T) {
	d := newDesk(t)
	before := d.entries(".")
	p, _ := d.stalled("archive/night")
	d.must(p.Process.Signal(syscall.SIGTERM))
	p.wait().ends(3, "terminated")
	d.equal(d.entries("."), before)
}

// A limit on file size fails a write as a full disk does.
func TestFailedWrite(t *testing.T) {
	for _, blocks := range []string{"1", "8"} { // An input's copy fails, or only report.html.
		d := newDesk(t)
		d.add("series.csv", strings.Repeat("BMW,2021-12-17,C,80.00,0,100,1.25\n", 40))
		before := d.entries(".")
		p := d.night("out")
		p.Path, p.Args = "/bin/sh", append([]string{"sh", "-c", `ulimit -f ` + blocks + ` && exec "$@"`, "sh"}, p.Args...)
		p.start().wait().ends(3, "file too large")
		d.equal(d.entries("."), before)
		d.run().ok()
	}
}

func TestSecondRunWaitsItsTurn(t *testing.T) {
	d := newDesk(t)
	first, positions := d.stalled("archive/night")
	d.night("archive/night").start().wait().ends(3, "another run holds")
	d.runInto("archive/other").ok()
	_, err := positions.WriteString(tuiPositions)
	d.must(errors.Join(err, positions.Close()))
	first.wait().ok("Written to")
	d.night("archive/night").start().wait().ok("already done")
}

func TestOnlyOneOfARaceWrites(t *testing.T) {
	d := bigDesk(t)
	var racers []*process
	for range 6 {
		racers = append(racers, d.night("archive/night").start())
	}
	writers := 0
	for _, p := range racers {
		switch got := p.wait(); {
		case got.code == 3:
			got.ends(3, "another run holds")
		case strings.Contains(got.stdout, "Written to"):
			writers++
		default:
			got.ok("already done")
		}
	}
	d.equal(writers, 1)
	d.equal(d.entries("archive"), []string{"night"})
	d.rfactor("verify", "archive/night").ok()
}

func TestExportThatChangesMidRun(t *testing.T) {
	d := newDesk(t)
	p, positions := d.stalled("out")
	for d.read(".out.rfactor-partial/inputs/series.csv") != tuiSeries {
		time.Sleep(time.Millisecond)
	}
	d.write("next.csv", strings.ReplaceAll(tuiSeries, "2.08", "9.99"))
	d.must(os.Rename("next.csv", "series.csv"))
	_, err := positions.WriteString(tuiPositions)
	d.must(errors.Join(err, positions.Close()))
	p.wait().ok()
	d.lacks(d.read("out/series.csv")+d.read("out/inputs/series.csv"), "9.99")
	d.rfactor("verify", "out").ok()
}

func TestSameBytesAnywhere(t *testing.T) {
	d := newDesk(t)
	d.add("series.csv", "BMW,2021-12-17,C,x,0,100,1")
	d.add("positions.csv", "A,BMW,2021-12-17,C,y,0,1,0")
	d.run().ok()
	d.write("elsewhere/tui.yaml", tuiAction)
	d.write("elsewhere/export.txt", d.read("series.csv"))
	p := d.command("run", "--action", "tui.yaml", "--series", "export.txt", "--positions", "-", "--out", "other")
	p.Dir, p.Stdin = "elsewhere", strings.NewReader(d.read("positions.csv"))
	p.Env = append(p.Env, "TZ=Pacific/Kiritimati", "LC_ALL=de_DE.UTF-8", "GOMAXPROCS=1")
	p.start().wait().ok()
	d.equal(d.tree("elsewhere/other"), d.tree("out"))
}

func TestSumsPassSha256sum(t *testing.T) {
	if _, err := exec.LookPath("sha256sum"); err != nil {
		t.Skip("sha256sum is not installed")
	}
	d := newDesk(t)
	d.run().ok()
	check := exec.CommandContext(t.Context(), "sha256sum", "-c", "SHA256SUMS")
	check.Dir = "out"
	output, err := check.Output()
	d.must(err)
	d.equal(strings.Count(string(output), ": OK"), len(d.tree("out"))-1)
}

func TestVerifyFollowsNoLinkAndOpensNoPipe(t *testing.T) {
	for name, replace := range map[string]func() error{
		"series.csv":   func() error { return os.Symlink("../copy/series.csv", "out/series.csv") },
		"inputs":       func() error { return os.Symlink("../copy/inputs", "out/inputs") },
		"products.csv": func() error { return syscall.Mkfifo("out/products.csv", 0o666) },
	} {
		d := newDesk(t)
		d.run().ok()
		d.runInto("copy").ok()
		d.must(errors.Join(os.RemoveAll("out/"+name), replace()))
		d.rfactor("verify", "out").ends(1, name+": replaced by a link")
	}
}
