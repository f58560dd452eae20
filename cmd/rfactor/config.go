package main

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"rfactor/pipeline/config"
)

// notFromConfig marks a flag that means something else than run's flag of its name.
const notFromConfig = "not-from-config"

func configFlag(cmd *cobra.Command) {
	cmd.Flags().Var(oneFile{new(string)}, "config", "a YAML file of flags; a flag or a variable beats it")
}

// fillFlagsFromConfig fills the flags that neither the command line nor a variable gave.
// One file serves run, status, confirm and inspect: each takes the keys that are its own flags.
func fillFlagsFromConfig(cmd *cobra.Command) error {
	file := cmd.Flags().Lookup("config")
	if file == nil || !file.Changed {
		return nil
	}
	var keys []config.Key
	deskFlags().VisitAll(func(f *pflag.Flag) {
		if f.Name != "config" {
			keys = append(keys, configKey(f, cmd.Flags()))
		}
	})
	if err := config.Load(cmd.Context(), file.Value.String(), keys); err != nil {
		return &exitError{exitCodeOf(err), err}
	}
	return nil
}

// deskFlags returns a spare set of the flags that a config file may hold.
func deskFlags() *pflag.FlagSet {
	flags := newRun().Flags()
	flags.AddFlag(newStatus().Flags().Lookup("archive"))
	return flags
}

// configKey checks every value on the spare flag, so that a fault shows even while a flag beats it.
func configKey(spare *pflag.Flag, flags *pflag.FlagSet) config.Key {
	own := flags.Lookup(spare.Name)
	isOpen := own != nil && !own.Changed && own.Annotations[notFromConfig] == nil
	set := func(text string) error {
		if spare.Value.Type() == "bool" {
			text = spelledAsFlag(text)
		}
		if spare.Value.Set(text) != nil {
			return errors.New("not a value of this flag; give " + valueExamples[spare.Value.Type()])
		}
		if !isOpen {
			return nil
		}
		return flags.Set(spare.Name, text)
	}
	return config.Key{Name: spare.Name, Repeats: repeats(spare), IsPath: isPath(spare), IsNamedPath: isNamedPath(spare), Set: set}
}

var valueExamples = map[string]string{"bool": "true or false", "duration": "a time with its unit, such as 30m"}

func spelledAsFlag(yamlBool string) string {
	switch strings.ToLower(yamlBool) {
	case "yes", "on":
		return strconv.FormatBool(true)
	case "no", "off":
		return strconv.FormatBool(false)
	}
	return yamlBool
}

func isNamedPath(f *pflag.Flag) bool {
	placeholder, _ := pflag.UnquoteUsage(f)
	return placeholder == "NAME=FILE"
}

// isPath goes by what the flag's help calls its value.
func isPath(f *pflag.Flag) bool {
	placeholder, _ := pflag.UnquoteUsage(f)
	return placeholder == "FILE" || placeholder == "DIR" || placeholder == "PATTERN"
}
