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

func (r *stepReader) isWanted(account string) bool {
	return r.account != "" && strings.EqualFold(account, r.account)
}

// addHoldings puts the account's positions on their steps.
func (r *stepReader) addHoldings(ctx context.Context) error {
	if r.account == "" {
		return nil
	}
	steps := r.indexSteps()
	keep := func(row *table.Row) bool { return r.mayBeWanted(row) && r.isWanted(row.Get(field.Account)) }
	changes, err := checkedRows[folder.PositionChange](ctx, r.Folder, folder.PositionChangesFile, keep)
	for _, c := range changes {
		key := keyOf(c.Expiry, c.CallPut, c.OldStrike, c.OldVersion, c.Flex)
		key.Style = c.ExerciseStyle
		key.Settlement = c.SettlementType
		steps.hold(c.Product, key, "", lineage.Holding{Account: c.Account, Book: c.Book, Long: c.Long, Short: c.Short, Amount: c.Equalization})
	}
	if err != nil || !slices.Contains(r.Manifest.Figures(), folder.CloseOutsFile) {
		return err
	}
	closed, err := checkedRows[folder.CloseOut](ctx, r.Folder, folder.CloseOutsFile, keep)
	for _, c := range closed {
		key := keyOf(c.Expiry, c.CallPut, c.Strike, c.Version, c.Flex)
		steps.hold(c.Product, key, c.ContractSize, lineage.Holding{Account: c.Account, Book: c.Book, Long: c.Long, Short: c.Short, Amount: c.Amount})
	}
	return err
}

// stepIndex has a night's steps by the code and the old key of their series.
type stepIndex map[seriesName][]*lineage.Step

type seriesName struct{ code, key string }

func (r *stepReader) indexSteps() stepIndex {
	steps := stepIndex{}
	for _, t := range r.treatments {
		for _, s := range t.Steps {
			name := seriesName{s.Code, s.Old.String()}
			steps[name] = append(steps[name], s)
		}
	}
	return steps
}

// hold puts a position on the step of its series. size is empty where the report gives none.
func (x stepIndex) hold(code string, key night.Key, size string, h lineage.Holding) {
	alike := x[seriesName{code, key.String()}]
	if len(alike) == 0 { // It is under another product's flex code.
		return
	}
	isOn := func(s *lineage.Step) bool { return s.Old.Compare(key) == 0 && (size == "" || size == s.OldSize) }
	s := alike[max(0, slices.IndexFunc(alike, isOn))] // The reports name only the first of series that are alike.
	s.Holdings = append(s.Holdings, h)
}
