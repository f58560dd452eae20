package main

import (
	"github.com/spf13/cobra"

	"rfactor/pipeline/exday"
)

func newExercise() *cobra.Command {
	var o exday.ExerciseOptions
	cmd := &cobra.Command{
		Use:   "exercise DIR --exercises FILE (--price P | --prices FILE)",
		Short: "Work out the shares and cash of exercising adjusted series",
		Long: `Print, as CSV, the shares, the strike amount and the cash for the fraction of
each exercise. What is received is positive. Negative contracts are an assignment.
A basket needs --prices, and gets a row for each component.`,
		Example: "  rfactor exercise archive/2021-10-07 --exercises exercises.csv --price 3.50",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			warnings, err := exday.Exercise(cmd.Context(), cmd.OutOrStdout(), args[0], o)
			printWarnings(cmd, warnings)
			return err
		},
	}
	fileFlag(cmd, &o.Exercises, "exercises", "the exercises, on the adjusted series")
	fileFlag(cmd, &o.Delivery, "delivery", "Eurex's deliverable shares, from its report RPTTA711 or RPTTA111")
	cmd.Flags().StringVar(&o.Price, "price", "", "the underlying's reference price `P`")
	fileFlag(cmd, &o.Prices, "prices", "reference prices by ISIN, as a basket needs them")
	cmd.Flags().StringVar(&o.PriceDate, "price-date", "", "the `DAY` of the exercise, whose rules apply, and to take from --prices if it has several")
	hintFlags(cmd, &o.Hints)
	require(cmd, "exercises")
	return cmd
}

// printWarnings is for a command that has no log flags.
func printWarnings(cmd *cobra.Command, warnings []string) {
	log := (&logFlags{level: "warn"}).logger(cmd.ErrOrStderr(), nil)
	for _, warning := range warnings {
		log.Warn(warning)
	}
}
