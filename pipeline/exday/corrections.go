package exday

import (
	"context"
	"slices"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/warning"
)

// archive is the run folders beside the one that the user gave.
type archive struct {
	*folder.Chains
	// given is that folder, and latest the last of its corrections, or the same.
	given, latest string
}

func findLatest(ctx context.Context, dir string) (archive, error) {
	chains := folder.ChainsBeside(ctx, dir)
	link := chains.AddFolder(ctx, dir)
	link.Path = dir // Opening it says what is wrong with one that has no link.
	latest, err := chains.Latest(link)
	if err != nil {
		return archive{}, problem.In(dir).Because(err)
	}
	return archive{chains, dir, latest.Path}, nil
}

// notices say that another folder is used than the one given. They go out with a refusal too, which is about that folder.
func (a archive) notices() []string {
	if a.latest == a.given {
		return nil
	}
	note := problem.In(a.given).Problem("this night has been corrected", "the figures are those of "+a.latest)
	return []string{warning.New(warning.Corrected, note).String()}
}

// eachStanding visits the runs beside this one that no correction has replaced.
func (s *sealed) eachStanding(ctx context.Context, visit func(*folder.Folder)) {
	folder.EachBeside(s.Path, func(f *folder.Folder) {
		if !s.archive.IsCorrected(f.Link(ctx)) {
			visit(f)
		}
	})
}

// withheld names the night's actions that were not carried out, and so leave no margin.
func (s *sealed) withheld() (notes []problem.Problem) {
	for _, w := range s.Manifest.SetAside {
		notes = append(notes, problem.In(s.Path).Problem("no margin for "+w.ID+": it was set aside", "carry it out with run --corrects"))
	}
	for _, w := range s.Manifest.Cancelled {
		notes = append(notes, problem.In(s.Path).Problem("no margin for "+w.ID+": it was cancelled", ""))
	}
	return notes
}

// checkNotWithheld refuses a code whose action was not carried out.
func (s *sealed) checkNotWithheld(code string) error {
	names := func(w folder.Withheld) bool { return slices.Contains(w.Products, code) }
	switch {
	case s.series.codes[code].Product != nil:
		return nil
	case slices.ContainsFunc(s.Manifest.SetAside, names):
		return problem.New("the action for "+code+" was set aside", "carry it out with run --corrects")
	case slices.ContainsFunc(s.Manifest.Cancelled, names):
		return problem.New("the action for "+code+" was cancelled", "give exercises of adjusted series only")
	}
	return nil
}
