package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// surface is what a script can rely on, one fact to a line.
type surface map[string]bool

func (s surface) add(format string, args ...any) { s[fmt.Sprintf(format, args...)] = true }

func (s surface) addCommand(cmd *cobra.Command) {
	path := cmd.CommandPath()
	s.add("command %s", path)
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		value := " VALUE"
		if f.NoOptDefVal != "" {
			value = ""
		}
		s.add("flag %s --%s%s", path, f.Name, value)
		if f.Shorthand != "" {
			s.add("shorthand %s -%s for --%s", path, f.Shorthand, f.Name)
		}
	})
	for _, sub := range cmd.Commands() {
		s.addCommand(sub)
	}
}

func (s surface) addColumns(output, text string) {
	header, _, _ := strings.Cut(text, "\n")
	for i, name := range strings.Split(header, ",") {
		s.add("column %s %02d %s", output, i+1, name)
	}
}

// addKeys adds the path and the type of each value in decoded JSON.
func (s surface) addKeys(output, path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, inner := range value {
			s.addKeys(output, path+"."+key, inner)
		}
	case []any:
		s.add("key %s %s list", output, path)
		for _, inner := range value {
			s.addKeys(output, path+"[]", inner)
		}
	case float64:
		s.add("key %s %s number", output, path)
	default:
		s.add("key %s %s %T", output, path, value)
	}
}

func (d desk) decode(text string) (value any) {
	d.Helper()
	d.must(json.Unmarshal([]byte(text), &value))
	return value
}

// addFolder runs a sealed night's inputs afresh, into a folder of the same name.
func (s surface) addFolder(d desk, name string, options ...string) {
	d.rfactor(slices.Concat([]string{"run", "--out", name}, options, d.inputFlags(fixture(name)))...).ok()
	for _, file := range d.entries(name) {
		s.add("file %s/%s", name, file)
	}
	for file, text := range d.results(name) {
		s.addColumns(name+"/"+file, text)
	}
	s.addKeys("run.json", "", d.decode(d.read(filepath.Join(name, "run.json"))))
}

// addFindings takes a command with --format. It must find something, or its JSON has no rows.
func (s surface) addFindings(d desk, code int, args ...string) {
	s.addColumns(args[0], d.rfactor(append(args, "--format", "csv")...).ends(code).stdout)
	s.addKeys(args[0], "", d.decode(d.rfactor(append(args, "--format", "json")...).ends(code).stdout))
}

func todaysSurface(d desk) surface {
	s := surface{}
	root := newRoot()
	root.InitDefaultHelpCmd()
	s.addCommand(root)

	const night = "format-1"
	s.addFolder(d, night)
	s.addFolder(d, "format-1-whole-shares")
	s.addFolder(d, "format-2", format2Options...)
	s.addColumns("format-2/controls.csv", d.read("format-2/controls.csv"))
	s.addFindings(d, 0, "trace", "format-2", "--product", "BIR")
	s.addColumns("exercise", d.rfactor("exercise", night, "--exercises", fixture("tui-2021", "exercises.csv"), "--price", "3.50").ok().stdout)
	s.addColumns("margin", d.rfactor("margin", night, "--series", fixture("tui-2021", "ex-day-series.csv")).ok().stdout)
	s.addFindings(d, 1, "diff", night+"/series.csv", fixture("tui-2021", "back-office.csv"))
	s.addFindings(d, 0, "reconcile", night, fixture("tui-2021", "message.txt"))
	s.addFindings(d, 0, "status", "--action", night+"/inputs", "--archive", night, "--date", "2021-10-08")
	return s
}

// Each baseline is the surface of a release. Lines may be added to one, and none may go.
func TestNoCommandFlagOrColumnIsLost(t *testing.T) {
	d := newDesk(t)
	today := todaysSurface(d)
	for _, release := range []string{"1.0.0", "1.1.0"} {
		baseline, err := os.ReadFile(filepath.Join(repo, "cmd", "rfactor", "testdata", "interface-"+release+".txt"))
		d.must(err)
		promised := strings.Split(strings.TrimSpace(string(baseline)), "\n")
		lost := slices.DeleteFunc(promised, func(fact string) bool { return today[fact] })
		if len(lost) > 0 {
			t.Errorf("release %s had these, and scripts rely on them. A new column goes after the old ones.\n%s", release, strings.Join(lost, "\n"))
		}
	}
}
