package archive

import (
	"context"
	"errors"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// sealedRun is what status needs of a run folder.
type sealedRun struct {
	folder.Link
	day calendar.Day
	// ids are those of the actions that it carried out.
	ids []string

	// isWhole and records are known once isRead is set.
	isRead, isWhole bool
	records         []record
}

// record is an action file in a run folder. Its role says what the night did with it.
type record struct {
	*action.Action
	role folder.Role
	used action.Used
}

// read reads the folder's action files, unless it has done so. Damage is no error: the run is then not whole.
func (r *sealedRun) read(ctx context.Context) error {
	if r.isRead {
		return nil
	}
	records, err := readRecords(ctx, r.Path)
	r.isRead = true
	r.isWhole = err == nil
	r.records = records
	if errors.Is(err, problem.ErrInput) {
		return nil
	}
	return err
}

func readRecords(ctx context.Context, path string) (records []record, err error) {
	f, err := folder.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	// Hashing years of folders is verify's job. Here most files need only be there.
	for _, name := range f.Manifest.Files() {
		if !f.Holds(name) {
			return nil, f.Place(name).Problem("missing", "")
		}
	}
	checked := []string{folder.ManifestFile, folder.ProductsFile}
	for _, in := range f.Manifest.Inputs {
		if in.Role == folder.ProductsRole {
			checked = append(checked, in.File)
		}
		if !in.Role.IsAction() {
			continue
		}
		a, err := readSealedAction(ctx, f, in)
		if err != nil {
			return nil, err
		}
		records = append(records, record{a, in.Role, usedFor(f.Manifest, in)})
		checked = append(checked, in.File)
	}
	if err := f.CheckSums(ctx, checked...); err != nil {
		return nil, err
	}
	return records, nil
}

// readSealedAction takes a faulty action as far as it can be read, since its fault may be why it was set aside.
func readSealedAction(ctx context.Context, f *folder.Folder, in folder.Input) (*action.Action, error) {
	a, err := f.Action(ctx, in)
	if a == nil {
		return nil, err
	}
	return a, nil
}

func usedFor(m folder.Manifest, in folder.Input) action.Used {
	for _, a := range m.Actions {
		if in.Role == folder.ActionRole && a.ID == in.Action {
			return action.Used{Close: a.ClosingPrice, R: a.RFactor, IsCloseQuoted: strings.Contains(a.ClosingPriceSource, string(folder.PricesRole))}
		}
	}
	return action.Used{}
}

// finding is what one run folder says of an action file. A higher one counts for more.
type finding int

const (
	notNamed finding = iota
	// hasOtherAction says that another action was carried out on one of its products.
	hasOtherAction
	wasSetAside
	wasCancelled
	hasChanged
	wasCarriedOut
)

// findingOn holds an action file against the record. It also returns the keys that differ.
func (r record) findingOn(a *action.Action) (finding, []string) {
	if a.ID != r.ID && !a.SharesProductWith(r.Action) {
		return notNamed, nil
	}
	changes := a.ChangesSince(r.Action, r.used)
	switch {
	case r.role == folder.SetAsideRole:
		return wasSetAside, nil
	case r.role == folder.CancelledRole && (a.ID == r.ID || len(changes) == 0):
		return wasCancelled, nil
	case r.role == folder.CancelledRole: // Another action has taken its place, and has yet to be run.
		return notNamed, nil
	case len(changes) > 0 && a.ID != r.ID:
		return hasOtherAction, changes
	case len(changes) > 0:
		return hasChanged, changes
	}
	return wasCarriedOut, nil
}

// isOtherDateOf reports whether the record, which is of another night, carried out the very event that the file describes.
func (r record) isOtherDateOf(a *action.Action) bool {
	if r.role != folder.ActionRole || r.ID != a.ID {
		return false
	}
	return a.SharesProductWith(r.Action) && a.HasTermsOf(r.Action)
}
