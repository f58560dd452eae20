package main

import (
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"rfactor/pipeline"
	"rfactor/pipeline/archive"
)

func newVerify() *cobra.Command {
	return &cobra.Command{
		Use:   "verify DIR...",
		Short: "Check run folders' checksums, and replay them from their inputs",
		Long: `Check run folders' checksums, and replay them from their inputs.

A DIR may be the folder above the runs. Then every night below it is checked, and a
count comes last. It exits 1 if a night fails, or a folder there is no whole run.`,
		Example: "  rfactor verify archive/2021-10-07\n  rfactor verify archive",
		Args:    cobra.MinimumNArgs(1),
		RunE:    verifyAll,
	}
}

// verifyAll goes on past a folder that it cannot check, and ends with the highest code.
func verifyAll(cmd *cobra.Command, dirs []string) error {
	bar := &progress{out: cmd.ErrOrStderr(), start: time.Now()}
	var count verifyCount
	hasArchive, err := archive.Verify(cmd.Context(), dirs, func(c archive.Checked) error {
		count.add(c)
		bar.clear()
		err := printChecked(cmd, c)
		if isTerminal(bar.out) {
			bar.show(fmt.Sprintf("verify %d/%d", c.Number, c.Total), 100*c.Number/c.Total)
		}
		return err
	})
	bar.clear()
	if hasArchive {
		err = printUnlessFailed(cmd, count.text(), err)
	}
	if err == nil && count.code != exitDone {
		return &exitError{code: count.code}
	}
	return err
}

func printChecked(cmd *cobra.Command, c archive.Checked) (err error) {
	if c.Err != nil {
		cmd.PrintErrln("rfactor:", c.Err)
	} else {
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s: %s\n", c.Path, checkedText(c))
	}
	return err
}

func checkedText(c archive.Checked) string {
	switch {
	case c.NoRun != "":
		return "FAILED, not a whole run folder: " + c.NoRun
	case c.PassedOver != "":
		return "passed over: " + c.PassedOver
	}
	return verdictText(c.Verdict)
}

func verdictText(verdict pipeline.Verdict) string {
	text := "OK, the checksums hold and the replay gives the same results"
	if len(verdict.Findings) > 0 {
		text = "FAILED\n  " + strings.Join(verdict.Findings, "\n  ")
	}
	for _, note := range verdict.Notes {
		text += "\n  Note: " + note
	}
	return text
}

// verifyCount counts the folders by what came of them, and keeps the highest exit code.
type verifyCount struct {
	sound, failed, unchecked, noRuns int
	code                             int
}

func (v *verifyCount) add(c archive.Checked) {
	switch {
	case c.Err != nil:
		v.unchecked++
		v.code = max(v.code, exitCodeOf(c.Err))
	case c.NoRun != "":
		v.noRuns++
		v.code = max(v.code, exitFound)
	case len(c.Verdict.Findings) > 0:
		v.failed++
		v.code = max(v.code, exitFound)
	case c.PassedOver == "":
		v.sound++
	}
}

func (v *verifyCount) text() string {
	text := fmt.Sprintf("\n%s checked: %d OK, %d failed.", counted(v.sound+v.failed, "night", "nights"), v.sound, v.failed)
	if v.noRuns > 0 {
		text += " " + counted(v.noRuns, "folder is", "folders are") + " no whole run."
	}
	if v.unchecked > 0 {
		text += " " + counted(v.unchecked, "folder", "folders") + " could not be checked."
	}
	return text + "\n"
}

func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprint(n, " ", many)
}
