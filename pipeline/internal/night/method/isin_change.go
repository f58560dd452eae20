package method

import "rfactor/pipeline/internal/night"

// isinChange gives new ISINs or codes, with or without open interest. No figure changes.
type isinChange struct{}

func (isinChange) Traits() night.Traits { return night.Traits{Name: "ISIN change", OnlyRenames: true} }

func (isinChange) Basis() night.Basis {
	return night.Basis{Rule: "only ISINs and codes change; strikes, sizes, versions and prices stay"}
}

func (isinChange) Treat(s *night.Selection, _ *night.Notes) night.Treatment {
	if s.Interest.Status == night.NotListed {
		return renamed(s, night.NotListed)
	}
	return renamed(s, night.Renamed)
}

// Working is never asked for, since no series has a change.
func (isinChange) Working(*night.Revision) []string { return nil }

func (isinChange) PositionWorking(night.Move) []string { return nil }
