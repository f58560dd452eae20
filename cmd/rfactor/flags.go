package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"rfactor/pipeline"
)

// fillFlags lets a flag beat a variable, and a variable the config file.
func fillFlags(cmd *cobra.Command, _ []string) error {
	if err := fillFlagsFromEnvironment(cmd.Flags()); err != nil {
		return err
	}
	return fillFlagsFromConfig(cmd)
}

// fillFlagsFromEnvironment fills the flags that were not given from RFACTOR_* variables.
// It refuses an empty value, which in a crontab is a variable that was never set.
func fillFlagsFromEnvironment(flags *pflag.FlagSet) error {
	var errs []error
	flags.VisitAll(func(f *pflag.Flag) {
		if !f.Changed {
			errs = append(errs, fillFromVariable(flags, f))
		} else if f.Value.String() == "" {
			errs = append(errs, fmt.Errorf("--%s is empty; give it a value or leave it out", f.Name))
		}
	})
	return errors.Join(errs...)
}

func fillFromVariable(flags *pflag.FlagSet, f *pflag.Flag) error {
	variable := "RFACTOR_" + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
	text := os.Getenv(variable)
	if text == "" || f.Name == "help" || f.Name == "version" {
		return nil
	}
	var errs []error
	for _, value := range splitVariable(f, text) {
		if err := flags.Set(f.Name, value); err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", variable, err))
		}
	}
	return errors.Join(errs...)
}

// splitVariable parts the values of a flag that can be repeated, as PATH does.
func splitVariable(f *pflag.Flag, text string) []string {
	if repeats(f) {
		return filepath.SplitList(text)
	}
	return []string{text}
}

func repeats(f *pflag.Flag) bool { return f.Value.Type() == "stringArray" }

// oneFile is a flag that cannot be repeated: the last would win, and the rows of
// the others be lost without a word.
type oneFile struct{ path *string }

func (f oneFile) String() string { return *f.path }
func (oneFile) Type() string     { return "FILE" }

func (f oneFile) Set(path string) error {
	if *f.path != "" {
		return errors.New("it takes one file, and is given twice")
	}
	*f.path = path
	return nil
}

func fileFlag(cmd *cobra.Command, path *string, name, usage string) {
	cmd.Flags().Var(oneFile{path}, name, usage)
}

func choiceFlag(cmd *cobra.Command, value *string, name, usage string, choices ...string) {
	cmd.Flags().StringVar(value, name, *value, usage+": "+strings.Join(choices, ", "))
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)) // The flag exists.
}

func formatFlag(cmd *cobra.Command, format *string) {
	*format = "table"
	choiceFlag(cmd, format, "format", "how to print", "table", "csv", "json")
}

func actionFlag(cmd *cobra.Command, actions *[]string) {
	cmd.Flags().StringArrayVar(actions, "action", nil, "an action `FILE`, or a folder of them; can be repeated")
	require(cmd, "action")
}

func productsFlag(cmd *cobra.Command, path *string) {
	fileFlag(cmd, path, "products", "Eurex's product list, for actions that leave out their products or the types")
}

func hintFlags(cmd *cobra.Command, h *pipeline.Hints) {
	cmd.Flags().StringArrayVar(&h.Layouts, "layout", nil, "a layout `FILE`, which says what each column of a table is; can be repeated")
	cmd.Flags().StringArrayVar(&h.Columns, "column", nil, "a header that is not recognised, as `COLUMN=HEADER`, or ignore=HEADER for one that means nothing; can be repeated")
	cmd.Flags().StringArrayVar(&h.ProductCodes, "product-code", nil, "your own code for a product, as `THEIRS=EUREX`; can be repeated")
	choiceFlag(cmd, &h.DecimalMark, "decimal-mark", "settles 1.000 where a file leaves it open", "point", "comma")
	choiceFlag(cmd, &h.DateOrder, "date-order", "settles 03/04/2022 where a file leaves it open", "dmy", "mdy")
}

func require(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		_ = cmd.MarkFlagRequired(name) // The flag exists.
	}
}
