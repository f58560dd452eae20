package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"rfactor/pipeline"
)

func newRun() *cobra.Command {
	var o pipeline.Options
	var logs logFlags
	cmd := &cobra.Command{
		Use:   "run --action FILE|DIR [--series FILE] [--positions FILE] --out DIR",
		Short: "Apply the due actions, and write a run folder",
		Long: `Apply corporate actions to the series and positions of the last cum day.

The run folder appears whole or not at all, and is never overwritten. In every
path {date} and {yyyymmdd} stand for the business date, and - is standard input.`,
		Example: `  rfactor run --action tui.yaml --series series.csv --positions positions.csv --out night
  rfactor run --action actions --date today --series 'in/series-{yyyymmdd}.csv' \
    --prices 'in/close-{yyyymmdd}.csv' --out 'archive/{date}' --quiet
  rfactor run --config rfactor.yaml
  rfactor run --corrects night --prices corrected.csv --out night-corrected`,
		Args: cobra.NoArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) error {
			if o.Corrects != "" { // The folder has the actions.
				delete(cmd.Flags().Lookup("action").Annotations, cobra.BashCompOneRequiredFlag)
			}
			return logs.check()
		},
		RunE: func(cmd *cobra.Command, _ []string) error { return runNight(cmd, o, logs) },
	}
	actionFlag(cmd, &o.Actions)
	fileFlag(cmd, &o.Series, "series", "the series, as CSV or as Eurex's settlement-price file")
	fileFlag(cmd, &o.Positions, "positions", "the positions")
	cmd.Flags().StringArrayVar(&o.Books, "book", nil, "one of several position files, as `NAME=FILE`, in place of --positions; can be repeated")
	fileFlag(cmd, &o.Prices, "prices", "closing prices by ISIN and date")
	fileFlag(cmd, &o.Orders, "orders", "open orders and quotes")
	fileFlag(cmd, &o.Delivery, "delivery", "Eurex's deliverable shares, from its report RPTTA711 or RPTTA111")
	fileFlag(cmd, &o.FairValues, "fair-values", "Eurex's fair values, for a close-out")
	productsFlag(cmd, &o.Products)
	cmd.Flags().StringVar(&o.Out, "out", "", "the run folder `DIR` to create")
	cmd.Flags().StringVar(&o.Date, "date", "", "apply only the actions whose last cum day is `D`: a date, today or yesterday")
	cmd.Flags().DurationVar(&o.Wait, "wait", 0, "wait up to this `TIME`, such as 30m, for exports that are missing or still changing")
	cmd.Flags().DurationVar(&o.Settle, "settle", 10*time.Second, "with --wait, the `TIME` for which an export must not have changed")
	cmd.Flags().BoolVar(&o.OwnLayout, "own-layout", false, "also write the adjusted exports as they came, under own-layout/")
	cmd.Flags().BoolVar(&o.Bookings, "bookings", false, "also write bookings.csv: close the old position, open the new one, and the cash")
	cmd.Flags().BoolVar(&o.DryRun, "dry-run", false, "print the summary and write nothing")
	cmd.Flags().BoolVar(&o.Strict, "strict", false, "turn warnings into a refusal")
	cmd.Flags().StringArrayVar(&o.Accept, "accept", nil, "let the warnings of this `CODE` pass --strict; can be repeated")
	cmd.Flags().BoolVar(&o.KeepGoing, "keep-going", false, "set aside an action that is refused, seal the night for the others, and exit 1")
	cmd.Flags().StringVar(&o.Corrects, "corrects", "", "run the night of this run folder `DIR` again with what the other flags change, and write corrections.csv")
	cmd.Flags().StringArrayVar(&o.Cancel, "cancel", nil, "with --corrects, withdraw the action with this `ID`; can be repeated")
	hintFlags(cmd, &o.Hints)
	configFlag(cmd)
	logs.register(cmd)
	return cmd
}

func runNight(cmd *cobra.Command, o pipeline.Options, logs logFlags) error {
	logs.defaultToWarnOnTerminal(cmd)
	var file *os.File
	if logs.file != "" {
		path, err := o.LogPath(cmd.Context(), logs.file)
		if err != nil {
			return err
		}
		file, err = openLog(path)
		if err != nil {
			return err
		}
		defer file.Close()
	}
	bar := &progress{out: cmd.ErrOrStderr(), start: time.Now()}
	o.Logger = logs.logger(bar, file)
	if !logs.quiet && isTerminal(bar.out) {
		o.Progress = bar.show
	}
	keepHeapFloor()
	result, err := pipeline.Run(cmd.Context(), o)
	bar.clear()
	if err != nil {
		return logFailure(o.Logger, logs, err)
	}
	if !logs.quiet {
		_, err = io.WriteString(cmd.OutOrStdout(), result.Summary)
	}
	if err != nil || len(result.SetAside) == 0 {
		return err
	}
	undone := fmt.Errorf("set aside, and not carried out: %s; run.json says why", strings.Join(result.SetAside, ", "))
	if logs.isJSON() {
		undone = nil
	}
	return &exitError{exitFound, undone}
}

// logFailure logs a run's error, and returns what is left for main to print:
// nothing beside a JSON log, which plain lines would break.
func logFailure(log *zap.Logger, logs logFlags, err error) error {
	code := exitCodeOf(err)
	log.Error("run failed", zap.Int("exit_code", code), zap.String("error", err.Error()))
	if logs.isJSON() {
		return &exitError{code: code}
	}
	return err
}
