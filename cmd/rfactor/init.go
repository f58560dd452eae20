package main

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"
)

//go:embed example
var example embed.FS

const exampleRun = "rfactor run --config rfactor.yaml"

func newInit() *cobra.Command {
	return &cobra.Command{
		Use:     "init DIR",
		Short:   "Write a working example to start from",
		Example: "  rfactor init example\n  cd example\n  " + exampleRun,
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := writeExample(args[0]); err != nil {
				return err
			}
			_, err := fmt.Fprintf(cmd.OutOrStdout(), "Wrote an example to %s. In that folder, run:\n\n  %s\n", args[0], exampleRun)
			return err
		},
	}
}

// writeExample writes nothing unless it can write all without replacing a file.
func writeExample(dir string) error {
	files, err := fs.Sub(example, "example")
	if err != nil {
		return err
	}
	if isBlockedByFile(dir) || wouldReplace(dir, files) {
		return &exitError{exitInput, fmt.Errorf("%s already holds files of the example's names, or is no folder; give a new one", dir)}
	}
	return os.CopyFS(dir, files)
}

// isBlockedByFile reports whether dir, or a folder above it, is a file.
func isBlockedByFile(dir string) bool {
	info, err := os.Stat(dir)
	if err != nil {
		above := filepath.Dir(dir)
		return above != dir && isBlockedByFile(above)
	}
	return !info.IsDir()
}

// wouldReplace reports whether dir has one of the files' names. Folders may be shared.
func wouldReplace(dir string, files fs.FS) bool {
	err := fs.WalkDir(files, ".", func(name string, wanted fs.DirEntry, _ error) error {
		found, err := fs.Stat(os.DirFS(dir), name)
		if err == nil && (!found.IsDir() || !wanted.IsDir()) {
			return fs.ErrExist
		}
		return nil
	})
	return errors.Is(err, fs.ErrExist)
}
