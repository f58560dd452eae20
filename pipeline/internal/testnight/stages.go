package testnight

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// Files are a night's exports as text, for tests of single stages.
type Files map[folder.Role]string

// Inputs returns the files as the reader takes them.
func (f Files) Inputs() read.Inputs {
	in := read.Inputs{Sources: map[folder.Role]*source.Source{}}
	for role, text := range f {
		in.Sources[role] = source.FromBytes(problem.File{Path: string(role) + ".csv"}, []byte(text))
	}
	return in
}

// Agenda returns the agenda of one action, whose id is kiln.
func Agenda(t *testing.T, actionFile string) *night.Agenda {
	t.Helper()
	a, err := action.Read(t.Context(), source.FromBytes(problem.File{Path: "kiln.yaml"}, []byte(actionFile)), "kiln")
	Must(t, err)
	agenda, err := night.NewAgenda(a.LastCumDate, []*action.Action{a})
	Must(t, err)
	return agenda
}

// Read reads files that must be sound.
func Read(t *testing.T, agenda *night.Agenda, files Files) *read.Exports {
	t.Helper()
	var notes night.Notes
	exports, err := read.All(t.Context(), agenda, files.Inputs(), &notes)
	Must(t, err)
	Must(t, notes.Problems.Err())
	return exports
}

// Compute works out a night that must be sound. Its spools are in the draft.
func Compute(t *testing.T, actionFile string, files Files) (stage.Computed, *folder.Draft) {
	t.Helper()
	draft, err := folder.Scratch()
	Must(t, err)
	t.Cleanup(draft.Close)
	in := files.Inputs()
	in.Spool = draft.Spool
	computed, err := stage.Compute(t.Context(), stage.Log{}, Agenda(t, actionFile), in, &night.Notes{})
	Must(t, err)
	return computed, draft
}

// Equal checks a list of values.
func Equal[T comparable](t *testing.T, got []T, want ...T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

// Contains checks that a text holds each phrase.
func Contains(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("no %q in:\n%s", phrase, text)
		}
	}
}

// Codes returns the codes of the warnings so far.
func Codes(notes *night.Notes) (codes []string) {
	for _, w := range notes.Warnings.Kept {
		codes = append(codes, string(w.Code))
	}
	return codes
}
