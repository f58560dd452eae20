package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"rfactor/pipeline"
)

func newVerify() *cobra.Command {
	return &cobra.Command{
		Use:     "verify DIR...",
		Short:   "Check run folders' checksums, and replay them from their inputs",
		Example: "  rfactor verify archive/2021-*",
		Args:    cobra.MinimumNArgs(1),
		RunE:    does(verifyAll),
	}
}

// verifyAll goes on past a folder that it cannot check, and ends with the highest code.
func verifyAll(cmd *cobra.Command, dirs []string) error {
	code := exitDone
	for _, dir := range dirs {
		found, err := pipeline.Verify(cmd.Context(), dir)
		verdict := "OK, the checksums hold and the replay gives the same results"
		if len(found.Findings) > 0 {
			verdict, code = "FAILED\n  "+strings.Join(found.Findings, "\n  "), max(code, exitFound)
		}
		for _, note := range found.Notes {
			verdict += "\n  Note: " + note
		}
		if err = printOr(cmd, fmt.Sprintf("%s: %s\n", dir, verdict), err); cmd.Context().Err() != nil {
			return err
		}
		if err != nil {
			cmd.PrintErrln("rfactor:", err)
			code = max(code, codeOf(err))
		}
	}
	if code != exitDone {
		return &ending{code: code}
	}
	return nil
}
