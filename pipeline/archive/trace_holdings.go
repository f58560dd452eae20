package archive

import (
	"context"
	"slices"
	"strings"

	"rfactor/pipeline/archive/internal/lineage"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
)

// held is a position in a report, with the series that it was on.
type held struct {
	lineage.Holding
	code string
	key  night.Key
	// size is empty where the report gives none.
	size string
}

func (h held) isOn(s *lineage.Step) bool {
	return s.Old.Compare(h.key) == 0 && (h.size == "" || h.size == s.OldSize)
}

func (r *stepReader) isWanted(account string) bool {
	return r.account != "" && strings.EqualFold(account, r.account)
}

// addHoldings puts the account's positions on their steps.
func (r *stepReader) addHoldings(ctx context.Context) error {
	if r.account == "" {
		return nil
	}
	positions, err := r.readHeld(ctx)
	if err != nil {
		return err
	}
	type place struct{ code, key string }
	steps := map[place][]*lineage.Step{}
	for _, t := range r.treatments {
		for _, s := range t.Steps {
			at := place{s.Code, s.Old.String()}
			steps[at] = append(steps[at], s)
		}
	}
	for _, p := range positions {
		alike := steps[place{p.code, p.key.String()}]
		if len(alike) == 0 { // It is under another product's flex code.
			continue
		}
		s := alike[max(0, slices.IndexFunc(alike, p.isOn))] // The reports name only the first of series that are alike.
		s.Holdings = append(s.Holdings, p.Holding)
	}
	return nil
}

func (r *stepReader) readHeld(ctx context.Context) (positions []held, err error) {
	keep := func(row *table.Row) bool { return r.mayBeWanted(row) && r.isWanted(row.Get(field.Account)) }
	changes, err := checkedRows[folder.PositionChange](ctx, r.Folder, folder.PositionChangesFile, keep)
	for _, c := range changes {
		key := keyOf(c.Expiry, c.CallPut, c.OldStrike, c.OldVersion, c.Flex)
		key.Style = c.ExerciseStyle
		key.Settlement = c.SettlementType
		positions = append(positions, held{lineage.Holding{Account: c.Account, Book: c.Book, Long: c.Long, Short: c.Short, Amount: c.Equalization}, c.Product, key, ""})
	}
	if err != nil || !slices.Contains(r.Manifest.Figures(), folder.CloseOutsFile) {
		return positions, err
	}
	closed, err := checkedRows[folder.CloseOut](ctx, r.Folder, folder.CloseOutsFile, keep)
	for _, c := range closed {
		key := keyOf(c.Expiry, c.CallPut, c.Strike, c.Version, c.Flex)
		positions = append(positions, held{lineage.Holding{Account: c.Account, Book: c.Book, Long: c.Long, Short: c.Short, Amount: c.Amount}, c.Product, key, c.ContractSize})
	}
	return positions, err
}
