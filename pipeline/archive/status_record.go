package archive

import (
	"context"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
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
		a, err := f.Action(ctx, in)
		if a == nil { // A faulty action counts as far as it can be read, since its fault may be why it was set aside.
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

// evidenceOn holds an action file against the record.
func (r record) evidenceOn(a *action.Action) evidence {
	if a.ID != r.ID && !a.SharesProductWith(r.Action) {
		return evidence{finding: notNamed}
	}
	changes := strings.Join(a.ChangesSince(r.Action, r.used), " and ")
	switch {
	case r.role == folder.SetAsideRole:
		return evidence{finding: wasSetAside, status: statusMissed, note: "the night set it aside; carry it out with run --corrects"}
	case r.role == folder.CancelledRole && (a.ID == r.ID || changes == ""):
		return evidence{finding: wasCancelled, status: statusCancelled}
	case r.role == folder.CancelledRole: // Another action has taken its place, and has yet to be run.
		return evidence{finding: notNamed}
	case changes != "" && a.ID != r.ID:
		return evidence{finding: hasOtherAction, status: statusChanged, note: "the night carried out another action on its products, which differs in " + changes}
	case changes != "":
		return evidence{finding: hasChanged, status: statusChanged, note: "the action file has changed since, in " + changes + "; restore it, or use run --corrects"}
	}
	return evidence{finding: wasCarriedOut, status: statusDone}
}

// isOtherDateOf reports whether the record, which is of another night, carried out the very event that the file describes.
func (r record) isOtherDateOf(a *action.Action) bool {
	if r.role != folder.ActionRole || r.ID != a.ID {
		return false
	}
	return a.SharesProductWith(r.Action) && a.HasTermsOf(r.Action)
}
