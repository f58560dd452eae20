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

// WithheldActions reads the files of the actions that the night did not carry out, by a product list.
// Those that were set aside, and whose files are sound, come apart, since other exports may let them run.
func (f *Folder) WithheldActions(ctx context.Context, list *action.List) (withheld []night.Withheld, sound []*action.Action, err error) {
	for _, in := range f.Manifest.Inputs {
		if in.Role != SetAsideRole && in.Role != CancelledRole {
			continue
		}
		a, fault := f.actionBy(ctx, in, list)
		switch {
		case a == nil, fault != nil && !errors.Is(fault, problem.ErrInput):
			return nil, nil, fault
		case in.Role == CancelledRole:
			withheld = append(withheld, night.Withheld{Action: a, IsCancelled: true})
		case fault != nil:
			withheld = append(withheld, night.Withheld{Action: a, Why: f.Manifest.whySetAside(in.Action)})
		default:
			sound = append(sound, a)
		}
	}
	return withheld, sound, nil
}

func (m Manifest) whySetAside(id string) []string {
	for _, w := range m.SetAside {
		if w.ID == id {
			return w.Why
		}
	}
	return nil
}
