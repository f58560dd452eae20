package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/workbook"
)

func newExport() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:     "export DIR --out FILE.xlsx",
		Short:   "Write a run's reports as one Excel workbook",
		Example: "  rfactor export archive/2021-10-07 --out tui.xlsx",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return workbook.Export(cmd.Context(), args[0], out)
		},
	}
	fileFlag(cmd, &out, "out", "the workbook to write")
	require(cmd, "out")
	return cmd
}
