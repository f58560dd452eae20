package folder

import (
	"context"
	"errors"
	"slices"

	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// RoleOf returns the role of a withheld action's file.
func RoleOf(w night.Withheld) Role {
	if w.IsCancelled {
		return CancelledRole
	}
	return SetAsideRole
}

// IsAction reports whether an input is an action file, carried out or not.
func (r Role) IsAction() bool { return r == ActionRole || r == SetAsideRole || r == CancelledRole }

// WithheldCodes returns the products of the actions that the night did not carry out.
func (m Manifest) WithheldCodes() (codes []string) {
	for _, w := range slices.Concat(m.SetAside, m.Cancelled) {
		codes = append(codes, w.Products...)
	}
	return codes
}

// Reread are a night's actions, read afresh for a correction.
type Reread struct {
	CarriedOut []*action.Action
	// Retried were set aside, though their files are sound. Other exports may let them run.
	Retried  []*action.Action
	Withheld []night.Withheld
}

// RereadActions reads all the night's action files by a product list.
func (f *Folder) RereadActions(ctx context.Context, list *action.List) (r Reread, err error) {
	for _, in := range f.Manifest.Inputs {
		if !in.Role.IsAction() {
			continue
		}
		a, fault := f.actionBy(ctx, in, list)
		mayPass := in.Role != ActionRole && a != nil && errors.Is(fault, problem.ErrInput)
		switch {
		case fault != nil && !mayPass:
			return Reread{}, fault
		case in.Role == ActionRole:
			r.CarriedOut = append(r.CarriedOut, a)
		case in.Role == CancelledRole:
			r.Withheld = append(r.Withheld, night.Withheld{Action: a, IsCancelled: true})
		case fault != nil:
			r.Withheld = append(r.Withheld, night.Withheld{Action: a, Why: f.Manifest.whySetAside(in.Action)})
		default:
			r.Retried = append(r.Retried, a)
		}
	}
	return r, nil
}

func (m Manifest) whySetAside(id string) []string {
	for _, w := range m.SetAside {
		if w.ID == id {
			return w.Why
		}
	}
	return nil
}
