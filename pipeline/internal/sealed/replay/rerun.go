package replay

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/warning"
)

const keepArchive = "a run folder is never overwritten, so correct it with --corrects and a new --out"

// Done is a night that an earlier run has sealed.
type Done struct {
	Manifest folder.Manifest
	Products []folder.Product
}

// Warnings returns the warnings as run.json keeps them, which is without their places.
func (d Done) Warnings() (warnings []warning.Warning) {
	for _, text := range d.Manifest.Warnings {
		warnings = append(warnings, warning.Parse(text))
	}
	return warnings
}

// OpenWarnings returns those that the night did not accept, as tonight's flags judge them.
// The warnings of release 1.0.0 have no code to accept them by, and are left out.
func (d Done) OpenWarnings(accepted []warning.Code) *warning.List {
	list := &warning.List{Acceptance: warning.Acceptance{Always: accepted}}
	for _, w := range d.Warnings() {
		if w.Code != "" && !w.Accepted {
			list.Add(w)
		}
	}
	return list
}

// AlreadyDone answers for a folder that exists. It refuses one that is damaged,
// or that was made from other inputs, or with other options than tonight has.
func AlreadyDone(ctx context.Context, out string, agenda *night.Agenda, exports []stage.Export, layouts []*layout.Layout, tonight folder.Manifest) (Done, error) {
	f, err := folder.Open(out)
	if errors.Is(err, problem.ErrInput) {
		var problems problem.List
		_ = problems.Collect(err) // It is bad input.
		problems.Add(problem.In("--out").With(out).Problem("the folder exists and holds no whole run", "nothing is overwritten, so choose a new path"))
		return Done{}, problems.Err()
	}
	if err != nil {
		return Done{}, err
	}
	defer f.Close()
	tonight.BusinessDate = agenda.Date
	tonight.Inputs, err = hashInputs(ctx, agenda, exports)
	if err != nil {
		return Done{}, err
	}
	if found := append(differences(f.Manifest, tonight), otherLayouts(f.Manifest, layouts)...); len(found) > 0 {
		return Done{}, problem.In(out).Problem("the folder exists, and was made from other inputs: "+strings.Join(found, "; "), keepArchive)
	}
	if err := f.CheckSums(ctx, f.Manifest.Files()...); err != nil {
		return Done{}, err
	}
	products, err := folder.Rows[folder.Product](ctx, f, folder.ProductsFile)
	return Done{Manifest: f.Manifest, Products: products}, err
}

func differences(done, tonight folder.Manifest) []string {
	var found []string
	if done.BusinessDate != tonight.BusinessDate {
		found = append(found, fmt.Sprintf("its business date is %s, not %s", done.BusinessDate, tonight.BusinessDate))
	}
	if done.Corrects != tonight.Corrects {
		found = append(found, "it does not correct the same folder")
	}
	rest := slices.DeleteFunc(slices.Clone(done.Inputs), func(in folder.Input) bool { return in.Role == folder.PostedRole })
	for _, in := range tonight.Inputs {
		i := slices.IndexFunc(rest, func(old folder.Input) bool {
			return asGiven(old.Role) == asGiven(in.Role) && old.Action == in.Action && old.Book == in.Book
		})
		if i < 0 {
			found = append(found, fmt.Sprintf("%s (%s) is new", describe(in), in.File))
			continue
		}
		if rest[i].SHA256 != in.SHA256 {
			found = append(found, fmt.Sprintf("%s (%s) differs from %s", describe(in), in.File, rest[i].File))
		}
		rest = slices.Delete(rest, i, i+1)
	}
	for _, in := range rest {
		found = append(found, describe(in)+" is no longer given")
	}
	if !sameHints(done.Options, tonight.Options) {
		found = append(found, "--column, --product-code, --decimal-mark or --date-order differs from the options in "+folder.ManifestFile)
	}
	if hasMoreFiles(tonight, done) {
		found = append(found, "it lacks the files of --own-layout or --bookings")
	}
	if hasMoreFiles(done, tonight) {
		found = append(found, "--own-layout or --bookings is no longer given")
	}
	return found
}

// asGiven takes an action that was set aside for what it was given as.
func asGiven(role folder.Role) folder.Role {
	if role == folder.SetAsideRole {
		return folder.ActionRole
	}
	return role
}

// otherLayouts names each export that tonight's layouts would read otherwise. One that the night did not use makes no difference.
func otherLayouts(done folder.Manifest, tonight []*layout.Layout) (found []string) {
	for _, in := range done.Inputs {
		var sums []folder.Sum
		for _, l := range tonight {
			if l.For == string(in.Role) {
				sums = append(sums, folder.SumOfBytes(l.Origin.Bytes))
			}
		}
		given := slices.IndexFunc(done.Layouts, func(l folder.Layout) bool { return l.For == in.Role && l.Book == in.Book && !l.IsProposed })
		needsNoLayout := slices.ContainsFunc(done.Layouts, func(l folder.Layout) bool { return l.For == in.Role && l.IsEurexs })
		switch {
		case given >= 0 && !slices.Contains(sums, done.Layouts[given].SHA256):
			found = append(found, fmt.Sprintf("the --layout that it keeps as %s is missing or changed", done.Layouts[given].File))
		case given < 0 && len(sums) > 0 && !needsNoLayout:
			found = append(found, fmt.Sprintf("the --layout for %s is new", describe(in)))
		}
	}
	return found
}

// hashInputs returns tonight's inputs, each with the path that it was given by.
func hashInputs(ctx context.Context, agenda *night.Agenda, exports []stage.Export) ([]folder.Input, error) {
	var inputs []folder.Input
	for _, a := range agenda.Actions {
		inputs = append(inputs, folder.Input{Role: folder.ActionRole, Action: a.ID, File: a.File.Path, SHA256: folder.SumOfBytes(a.Bytes)})
	}
	for _, w := range agenda.Withheld {
		inputs = append(inputs, folder.Input{Role: folder.RoleOf(w), Action: w.ID, File: w.File.Path, SHA256: folder.SumOfBytes(w.Bytes)})
	}
	if list := agenda.List; list != nil {
		inputs = append(inputs, folder.Input{Role: folder.ProductsRole, File: list.File.Path, SHA256: folder.SumOfBytes(list.Bytes)})
	}
	for _, e := range exports {
		sum, err := folder.SumOf(func(w io.Writer) error { return source.Copy(ctx, w, e.Path) })
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, folder.Input{Role: e.Role, Book: e.Book, File: source.Name(e.Path), SHA256: sum})
	}
	return inputs, nil
}

func describe(in folder.Input) string {
	if in.Role.IsAction() {
		return "the action " + in.Action
	}
	if in.Book != "" {
		return "--book " + in.Book
	}
	return "--" + string(in.Role)
}

// hasMoreFiles reports whether a asks for optional result files that b does not.
func hasMoreFiles(a, b folder.Manifest) bool {
	addsOwnLayout := a.OwnLayout && !b.OwnLayout
	addsBookings := a.Bookings && !b.Bookings
	return addsOwnLayout || addsBookings
}

func sameHints(a, b intake.Hints) bool {
	sameNotation := strings.EqualFold(a.DecimalMark, b.DecimalMark) && strings.EqualFold(a.DateOrder, b.DateOrder)
	return sameNotation && sameSet(a.Columns, b.Columns) && sameSet(a.ProductCodes, b.ProductCodes)
}

func sameSet(a, b []string) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b)))
}
