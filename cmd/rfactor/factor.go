package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline"
)

func newFactor() *cobra.Command {
	var o pipeline.FactorOptions
	cmd := &cobra.Command{
		Use:     "factor ACTION",
		Short:   "Print an action's R alone on the first line, then its working",
		Example: "  rfactor factor tui.yaml --closing-price 4.06",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			text, err := pipeline.FactorWith(cmd.Context(), args[0], o)
			return printUnlessFailed(cmd, text, err)
		},
	}
	cmd.Flags().StringVar(&o.ClosingPrice, "closing-price", "", "the closing price `P`, in place of the file's")
	productsFlag(cmd, &o.Products)
	return cmd
}
