package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"rfactor/pipeline/notice"
)

func newNotice() *cobra.Command {
	var o notice.Options
	cmd := &cobra.Command{
		Use:   "notice FILE",
		Short: "Turn a Eurex notice into an action file",
		Long: `Turn Eurex's notice or web page on a corporate action, German or English, into a
commented action file, for review. FILE is text, or a PDF where pdftotext is installed.

Where facts are missing it prints a draft with FILL_IN in their place, lists them,
and exits 2.`,
		Example: "  rfactor notice notice.pdf > actions/tui.yaml\n  rfactor notice page.txt --ex-date 2026-04-30 --series series.csv > rtl.yaml",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			text, gaps := notice.ConvertWith(cmd.Context(), args[0], o)
			if text == "" {
				return gaps
			}
			if _, err := io.WriteString(cmd.OutOrStdout(), text); err != nil {
				return err
			}
			if gaps != nil {
				return fmt.Errorf("the action is a draft: %w", gaps)
			}
			return nil
		},
	}
	cmd.Flags().StringVar(&o.Currency, "currency", "", "the `CODE` that the share is quoted in, where the notice does not tell")
	cmd.Flags().StringVar(&o.ExDate, "ex-date", "", "the ex-day, a `DATE`, where the notice does not state it")
	fileFlag(cmd, &o.Series, "series", "a series file, for the products' types and standard sizes")
	fileFlag(cmd, &o.Products, "products", "Eurex's product list, for the products' types and the share's ISIN")
	hintFlags(cmd, &o.Hints)
	return cmd
}
