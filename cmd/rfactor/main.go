// Command rfactor adjusts a firm's exports of Eurex options and futures for
// corporate actions, as Eurex does overnight. Run rfactor --help for its commands.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"rfactor/pipeline"
)

// The exit codes are a promise to scripts.
const (
	exitDone   = 0
	exitFound  = 1
	exitInput  = 2
	exitSystem = 3
)

// stopGrace is how long a command may tidy up after a signal. Past it the program
// just ends, which is as safe as a kill.
const stopGrace = 10 * time.Second

func main() {
	ctx, _ := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, func() {
		time.Sleep(stopGrace)
		os.Exit(exitSystem)
	})
	os.Exit(execute(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	var exit *exitError
	switch {
	case err == nil:
		return exitDone
	case !errors.As(err, &exit):
		_, _ = fmt.Fprintf(stderr, "rfactor: %v\nSee %s --help.\n", err, cmd.CommandPath())
		return exitInput
	case exit.err != nil:
		_, _ = fmt.Fprintln(stderr, "rfactor:", exit.err)
	}
	return exit.code
}

// exitError ends a command that was used properly with another code than 0.
// Its err is nil if all has been said.
type exitError struct {
	code int
	err  error
}

func (e *exitError) Error() string { return fmt.Sprint("exit ", e.code, ": ", e.err) }

func exitCodeOf(err error) int {
	if errors.Is(err, pipeline.ErrInput) {
		return exitInput
	}
	return exitSystem
}

// withExitCode makes a command's function give each error its exit code.
func withExitCode(run func(cmd *cobra.Command, args []string) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, args []string) error {
		err := run(cmd, args)
		var exit *exitError
		if err == nil || errors.As(err, &exit) {
			return err
		}
		return &exitError{exitCodeOf(err), err}
	}
}

// exitIfFound ends a command that looks for something.
func exitIfFound(found bool, err error) error {
	if err == nil && found {
		return &exitError{code: exitFound}
	}
	return err
}

// printUnlessFailed prints a command's result, unless it failed.
func printUnlessFailed(cmd *cobra.Command, text string, err error) error {
	if err != nil {
		return err
	}
	_, err = io.WriteString(cmd.OutOrStdout(), text)
	return err
}
