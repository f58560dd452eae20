package exday

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/method"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

type marginRow struct {
	Account         string `csv:"account"`
	Product         string `csv:"product"`
	Expiry          string `csv:"expiry"`
	Flex            string `csv:"flex"`
	Long            string `csv:"long"`
	Short           string `csv:"short"`
	ContractSize    string `csv:"contract_size"`
	AdjustedPrice   string `csv:"adjusted_price"`
	SettlementPrice string `csv:"settlement_price"`
	VariationMargin string `csv:"variation_margin"`
	Book            string `csv:"book"`
}

// holding is a position on the adjusted future that the run folder has for it.
type holding struct {
	*night.Position
	series *night.Series
}

func isFuture(p *night.Product) bool { return !p.IsOption() }

// Margin writes to w, as CSV, the ex-day's variation margin of each position in
// an adjusted future. series is the ex-day's series file. With an error it
// writes nothing. It refuses a file that is of only some of the run's ex-days.
// Where a folder beside dir has corrected it, it goes by the latest.
func Margin(ctx context.Context, w io.Writer, dir, series string, hints pipeline.Hints) error {
	var m marginSheet
	if err := m.workOut(ctx, dir, series, hints); err != nil {
		return err
	}
	if len(m.leftOut) > 0 {
		return m.leftOutError()
	}
	return m.write(w)
}

// DayMargin is Margin for the products whose ex-day the file is of. Its
// warnings name those that it leaves for another day's file, and the
// actions whose method leaves no margin. They also say where a correction is used.
func DayMargin(ctx context.Context, w io.Writer, dir, series string, hints pipeline.Hints) (warnings []string, err error) {
	var m marginSheet
	if err := m.workOut(ctx, dir, series, hints); err != nil {
		return m.notices, err
	}
	if len(m.rows) == 0 && len(m.leftOut) > 0 {
		return m.notices, m.leftOutError()
	}
	return append(m.notices, m.warnings()...), m.write(w)
}

// marginSheet is what one series file gives.
type marginSheet struct {
	prices *exDayFile
	rows   []marginRow
	// notices say that a correction is used.
	notices []string
	// leftOut names the held products whose ex-day the file is not of.
	leftOut []problem.Problem
	// nothingDue says where a method leaves no margin to work out.
	nothingDue []problem.Problem
	// exDays are those of the rows.
	exDays map[calendar.Day]bool
	// unused are the columns that the run's night does not write.
	unused []string
}

func (m *marginSheet) write(w io.Writer) error {
	return cells.EncodeEach(w, slices.Values(m.rows), m.unused...)
}

func (m *marginSheet) workOut(ctx context.Context, dir, series string, hints pipeline.Hints) error {
	beside, err := findLatest(ctx, dir)
	if err != nil {
		return err
	}
	m.notices = beside.notices()
	run, err := openSealed(ctx, beside)
	if err != nil {
		return err
	}
	defer run.Close()
	holdings, err := run.futuresHoldings(ctx)
	if err != nil {
		return err
	}
	guide, err := intake.NewGuide(ctx, intake.Hints(hints))
	if err != nil {
		return err
	}
	m.prices, err = run.readExDay(ctx, series, guide)
	if err != nil {
		return err
	}
	m.nothingDue = append(run.withoutMargin(holdings), run.withheld()...)
	m.unused = run.Manifest.UnusedColumns()
	return m.fill(holdings)
}

func (m *marginSheet) fill(holdings []holding) error {
	var problems problem.List
	m.exDays = map[calendar.Day]bool{}
	refused := map[*night.Series]bool{}
	for _, h := range holdings {
		product := h.series.Product
		if !m.prices.covers(product) {
			m.leaveOut(product)
			continue
		}
		m.exDays[product.Action.ExDate] = true
		today, err := settled(m.prices.onExDay(h.series), h.series, m.prices.path)
		if err == nil {
			m.rows = append(m.rows, margin(h, today))
		} else if !refused[h.series] {
			refused[h.series] = true
			_ = problems.Collect(err) // It can only be bad input.
		}
	}
	return problems.Err()
}

// futuresHoldings returns the live positions in the futures that the run adjusted or renamed.
func (s *sealed) futuresHoldings(ctx context.Context) ([]holding, error) {
	if _, ok := s.Manifest.Input(folder.PositionsRole); !ok {
		return nil, problem.In(s.Path).Problem("the run has no positions", "use a run that was given --positions")
	}
	var notes night.Notes
	var rows []*read.Row[night.Position]
	err := s.TableByBook(ctx, folder.PositionsFile, func(book string, r *table.Reader) error {
		file, err := read.Scope{Codes: s.series.codes, Only: isFuture, OwnOutput: true, Book: book}.Pass(&notes).Positions(ctx, intake.Own(r))
		rows = append(rows, file.Named...)
		return err
	})
	if err != nil {
		return nil, err
	}
	var holdings []holding
	for _, row := range rows {
		p := &row.Item
		found := s.series.find(p.Contract()).Series
		if p.Contracts() > 0 && len(found) > 0 && s.carriesOver(found[0]) {
			holdings = append(holdings, holding{p, found[0]})
		}
	}
	slices.SortFunc(holdings, compareHoldings)
	return holdings, notes.Problems.Err()
}

func (s *sealed) carriesOver(series *night.Series) bool {
	isRenamed := s.fates.is(series.Product, night.Renamed) && !series.Expired
	return isRenamed || series.AdjustedFor == series.Product.Action.ExDate
}

// withoutMargin names the actions without an R that have no holding.
func (s *sealed) withoutMargin(holdings []holding) (notes []problem.Problem) {
	for _, a := range s.agenda.Actions {
		isHeld := slices.ContainsFunc(holdings, func(h holding) bool { return h.series.Product.Action == a })
		traits := method.TraitsOf(a.Type)
		switch {
		case traits.EndsContracts:
			notes = append(notes, problem.In(s.Path).Problem("no margin for "+a.ID+": its contracts are closed out", "close_outs.csv has the last payment of each future"))
		case !isHeld && !traits.HasFactor:
			notes = append(notes, problem.In(s.Path).Problem("no margin for "+a.ID+": no position is in a future that it changes", ""))
		}
	}
	return notes
}

func compareHoldings(a, b holding) int {
	return cmp.Or(cmp.Compare(a.Account, b.Account), cmp.Compare(a.series.Code, b.series.Code),
		cmp.Compare(a.series.Number, b.series.Number), cmp.Compare(a.Book, b.Book), cmp.Compare(a.Long, b.Long), cmp.Compare(a.Short, b.Short))
}

// settled checks the rows that the ex-day's series file has for an adjusted future.
func settled(found []*night.Series, ours *night.Series, file string) (*night.Series, error) {
	name := fmt.Sprintf("%s %s", ours.Code, ours.Key)
	if len(found) == 0 {
		return nil, problem.In(file).Problem("no settlement price for "+name+": the file lacks the series",
			"use the whole export of the ex-day, "+string(ours.Product.Action.ExDate))
	}
	theirs := found[0]
	switch {
	case !night.Agree(found, func(a, b *night.Series) bool { return value.Trim(a.Price) == value.Trim(b.Price) && sameSize(a, b) }):
		return nil, theirs.Place(night.PriceFact).Problem(fmt.Sprintf("%s stands on %s, with different figures", name, night.Lines(found)), "keep one")
	case !sameSize(theirs, ours):
		return nil, theirs.Place(night.SizeFact).Problem(fmt.Sprintf("the contract size of %s differs from our adjusted %s", name, night.Size(ours.Size)),
			"check that this is the ex-day's export, and reconcile the run")
	case ours.Price == "":
		return nil, ours.Place(night.PriceFact).Problem("the run has no settlement price of the last cum day for "+name, "run the night again with it")
	case theirs.Price == "":
		return nil, theirs.Place(night.PriceFact).Problem("no settlement price for "+name, "fill it in")
	}
	return theirs, nil
}

func sameSize(a, b *night.Series) bool { return value.Compare(a.Size, b.Size) == 0 }

func margin(h holding, today *night.Series) marginRow {
	s := h.series
	amount := s.Product.Action.Rules().VariationMargin(value.Decimal(today.Price), value.Decimal(s.Price), value.Decimal(s.Size), h.Net())
	return marginRow{
		Account: h.Account, Product: s.Code, Expiry: string(s.Key.Expiry), Flex: night.YesNo(s.Key.Flex),
		Long: strconv.FormatInt(h.Long, 10), Short: strconv.FormatInt(h.Short, 10),
		ContractSize: night.Size(s.Size), AdjustedPrice: s.Price, SettlementPrice: today.Price, VariationMargin: night.Money(amount),
		Book: h.Book,
	}
}
