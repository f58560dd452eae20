package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/archive"
)

func newTrace() *cobra.Command {
	var o archive.TraceOptions
	cmd := &cobra.Command{
		Use:   "trace ARCHIVE --product CODE",
		Short: "Follow a series or a position through every night of an archive",
		Long: `Follow a series or a position through every night of an archive, oldest first.

It starts from any code and any strike that the series ever had. It exits 1 if no
night changed such a series, and 2 if a file that it needs fails its checksum.`,
		Example: "  rfactor trace archive --product TUI --expiry 2021-12 --strike 1.70",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Archive = args[0]
			nothing, err := archive.Trace(cmd.Context(), cmd.OutOrStdout(), o)
			if nothing != "" {
				cmd.PrintErrln(nothing)
			}
			return exitIfFound(nothing != "", err)
		},
	}
	cmd.Flags().StringVar(&o.Query.Product, "product", "", "a `CODE` that the product has or had")
	cmd.Flags().StringVar(&o.Query.Expiry, "expiry", "", "only the expiry `E`, a day or a month")
	cmd.Flags().StringVar(&o.Query.Strike, "strike", "", "only series that ever had the strike `K`")
	cmd.Flags().StringVar(&o.Query.Account, "account", "", "follow the positions of the account `A`")
	formatFlag(cmd, &o.Format)
	require(cmd, "product")
	return cmd
}
