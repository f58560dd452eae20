package main

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"

	"github.com/spf13/cobra"
)

//go:embed example
var example embed.FS

const exampleRun = "rfactor run --action actions --series series.csv --positions positions.csv --out 'archive/{date}'"

func newInit() *cobra.Command {
	return &cobra.Command{
		Use:     "init DIR",
		Short:   "Write a working example to start from",
		Example: "  rfactor init example\n  cd example\n  " + exampleRun,
		Args:    cobra.ExactArgs(1),
		RunE: does(func(cmd *cobra.Command, args []string) error {
			return printOr(cmd, fmt.Sprintf("Wrote an example to %s. In that folder, run:\n\n  %s\n", args[0], exampleRun), writeExample(args[0]))
		}),
	}
}

// writeExample writes nothing unless it can write all without replacing a file.
func writeExample(dir string) error {
	files, err := fs.Sub(example, "example")
	if err != nil {
		return err
	}
	err = fs.WalkDir(files, ".", func(name string, wanted fs.DirEntry, _ error) error {
		if found, err := fs.Stat(os.DirFS(dir), name); err == nil && (!found.IsDir() || !wanted.IsDir()) {
			return fs.ErrExist
		}
		return nil
	})
	if info, statErr := os.Stat(dir); errors.Is(err, fs.ErrExist) || errors.Is(statErr, syscall.ENOTDIR) || statErr == nil && !info.IsDir() {
		return &ending{exitInput, fmt.Errorf("%s already holds files of the example's names, or is no folder; give a new one", dir)}
	}
	return os.CopyFS(dir, files)
}
