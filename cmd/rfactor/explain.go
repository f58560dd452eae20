package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline"
)

func newExplain() *cobra.Command {
	var q pipeline.Query
	cmd := &cobra.Command{
		Use:     "explain DIR --product CODE",
		Short:   "Show the working for a series or position",
		Example: "  rfactor explain archive/2021-10-07 --product TUI --expiry 2021-12 --strike 2.00",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			text, err := pipeline.Explain(cmd.Context(), args[0], q)
			return printUnlessFailed(cmd, text, err)
		},
	}
	cmd.Flags().StringVar(&q.Product, "product", "", "the product's `CODE`")
	cmd.Flags().StringVar(&q.Expiry, "expiry", "", "only the expiry `E`, a day or a month")
	cmd.Flags().StringVar(&q.Strike, "strike", "", "only the strike `K`, before or after the adjustment")
	cmd.Flags().StringVar(&q.Account, "account", "", "only the positions of the account `A`")
	require(cmd, "product")
	return cmd
}
