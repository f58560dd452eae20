package pipeline

import (
	"context"
	"slices"
	"strings"
	"time"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/value"
	"rfactor/pipeline/internal/warning"
)

// Version is the program's version, as run.json records it.
const Version = "1.2.0"

// Options are the flags of rfactor run. In every path {date} and {yyyymmdd}
// stand for the business date, and "-" is standard input.
type Options struct {
	// Actions are action files, or folders of them.
	Actions []string
	// Series or Positions is required once an action is due. The others are optional.
	Series, Positions, Prices, Orders, Delivery string
	// Books take the place of Positions, each as "NAME=FILE".
	Books []string
	// FairValues are Eurex's, for a close-out.
	FairValues string
	// Products is Eurex's product list. With it an action may leave out its products, or their types.
	Products string
	// Out is the run folder to create.
	Out string
	// Date is a date, "today" or "yesterday". Only the actions whose last cum day
	// it is are applied. Without it all are, and they must share that day.
	Date  string
	Hints Hints
	// Wait is how long to wait for exports that are missing, or have changed in the
	// last Settle, for which the command's default is 10s. Without it Settle is unused.
	Wait, Settle time.Duration
	// OwnLayout adds the adjusted exports as they came, and Bookings the entries that a back office posts.
	OwnLayout, Bookings bool
	// DryRun does all the work and keeps nothing.
	DryRun bool
	// Strict turns warnings into a refusal.
	Strict bool
	// Accept are the codes of the warnings that pass Strict.
	Accept []string
	// KeepGoing sets aside an action that is refused, or that has a warning under Strict, and seals
	// the night for the others. The result then lists it as SetAside, beside a nil error.
	KeepGoing bool
	// Corrects is a run folder whose night is run again. Its inputs and options stand where these give none.
	Corrects string
	// Cancel are the ids of the actions that a correction withdraws.
	Cancel []string

	// Logger, if set, gets each stage and each warning.
	Logger *zap.Logger
	// Progress, if set, hears how far a stage has got. Calls may overlap.
	Progress func(stage string, percent int)
}

// Hints settle what a CSV file leaves open.
type Hints struct {
	// Columns name headers that are not recognised, each as "strike=My header".
	Columns []string
	// DecimalMark is "point" or "comma". It decides a number such as 1.000.
	DecimalMark string
	// DateOrder is "dmy" or "mdy". It decides a date such as 03/04/2022.
	DateOrder string
	// ProductCodes are a firm's own codes for Eurex's, each as "THEIRS=EUREX".
	ProductCodes []string
	// Layouts are layout files. A table whose kind has one is read by it, and the first three hints do not apply there.
	Layouts []string
}

// Expand puts the business date of the run that o describes into a path, in
// place of {date} and {yyyymmdd}. It is for paths that Run does not handle,
// such as a log file's.
func (o Options) Expand(ctx context.Context, path string) (string, error) {
	if !strings.Contains(path, "{date}") && !strings.Contains(path, "{yyyymmdd}") {
		return path, nil
	}
	if o.Corrects != "" {
		f, err := folder.Open(o.Corrects)
		if err != nil {
			return "", forCaller(err)
		}
		defer f.Close()
		return f.Manifest.BusinessDate.Expand(path), nil
	}
	plan, err := stage.MakePlan(ctx, o.Actions, o.Date, time.Now(), nil) // The date needs no product list.
	if plan.Date == "" {
		return "", forCaller(err)
	}
	return plan.Date.Expand(path), nil
}

// LogPath is Expand for a log file. It refuses a path inside Out or inside a sealed
// run folder, which the log would spoil.
func (o Options) LogPath(ctx context.Context, path string) (string, error) {
	if err := value.CheckPlaceholders("--log-file", path); err != nil {
		return "", forCaller(err)
	}
	path, err := o.Expand(ctx, path)
	if err != nil {
		return "", err
	}
	return path, forCaller(folder.CheckLog(path, o.Out))
}

// checkPaths refuses an unknown placeholder or a bad book on any night, and not only on one with an action.
func (o Options) checkPaths() error {
	var problems problem.List
	check := func(flag string, paths ...string) {
		for _, path := range paths {
			_ = problems.Collect(value.CheckPlaceholders("--"+flag, path)) // It can only be bad input.
		}
	}
	check("action", o.Actions...)
	check("layout", o.Hints.Layouts...)
	check("products", o.Products)
	check("out", o.Out)
	for _, e := range o.exportsAsGiven() {
		if e.Book == "" {
			check(string(e.Role), e.Path)
		} else {
			check("book", e.Path)
		}
	}
	_ = problems.Collect(o.checkBooks()) // It can only be bad input.
	return problems.Err()
}

func (o Options) patience() stage.Patience { return stage.Patience{Wait: o.Wait, Settle: o.Settle} }

func (o Options) log() stage.Log { return stage.Log{Logger: o.Logger, Progress: o.Progress} }

// readGuide reads the hints, and the layout files of a business date.
func (o Options) readGuide(ctx context.Context, date calendar.Day) (intake.Guide, error) {
	hints := intake.Hints(o.Hints)
	hints.Layouts = nil
	for _, path := range o.Hints.Layouts {
		hints.Layouts = append(hints.Layouts, date.Expand(path))
	}
	return intake.NewGuide(ctx, hints)
}

func (o Options) exports(date calendar.Day) []stage.Export {
	given := o.exportsAsGiven()
	for i := range given {
		given[i].Path = date.Expand(given[i].Path)
	}
	return given
}

func (o Options) exportsAsGiven() []stage.Export {
	var given []stage.Export
	add := func(role folder.Role, path string) {
		if path != "" {
			given = append(given, stage.Export{Role: role, Path: path})
		}
	}
	add(folder.SeriesRole, o.Series)
	add(folder.PositionsRole, o.Positions)
	given = append(given, o.books()...)
	add(folder.PricesRole, o.Prices)
	add(folder.OrdersRole, o.Orders)
	add(folder.DeliveryRole, o.Delivery)
	add(folder.FairValuesRole, o.FairValues)
	return given
}

// acceptedCodes returns the codes of Accept, sorted.
func (o Options) acceptedCodes() ([]warning.Code, error) {
	var codes []warning.Code
	var problems problem.List
	for _, list := range o.Accept {
		for text := range strings.SplitSeq(list, ",") {
			code, err := warning.ParseCode(text)
			if err != nil {
				problems.Add(problem.In("--accept").With(text).Because(err))
			}
			codes = append(codes, code)
		}
	}
	slices.Sort(codes)
	return slices.Compact(codes), problems.Err()
}

// manifest returns what run.json records before the night is worked out.
func (j job) manifest(inputs []folder.Input, agenda *night.Agenda) folder.Manifest {
	m := folder.Manifest{
		FormatVersion: format.Current, ProgramVersion: Version, Options: intake.Hints(j.Hints), Inputs: inputs,
		Accept: j.accepted, OwnLayout: j.OwnLayout, Bookings: j.Bookings, Baskets: agenda.Baskets,
	}
	for _, w := range agenda.Withheld {
		withheld := folder.Withheld{ID: w.ID, Products: w.Codes(), Why: w.Why}
		if w.IsCancelled {
			m.Cancelled = append(m.Cancelled, withheld)
			continue
		}
		m.SetAside = append(m.SetAside, withheld)
		m.Strict = j.Strict
	}
	if j.correction != nil {
		m.Corrects = j.correction.Seal
	}
	return m
}

func (o Options) openDraft(date calendar.Day) (*folder.Draft, error) {
	if o.DryRun {
		return folder.Scratch()
	}
	return folder.Claim(date.Expand(o.Out))
}

func (o Options) checkFairValues(a *action.Action) error {
	if a.NeedsFairValues() && o.FairValues == "" {
		return problem.In("--fair-values").Problem(a.ID+" closes out at fair value, so Eurex's values are needed", "give their file")
	}
	return nil
}

// check reports what a night with due actions lacks.
func (o Options) check(due []*action.Action) error {
	var problems problem.List
	for _, a := range due {
		_ = problems.Collect(o.checkFairValues(a)) // It can only be bad input.
	}
	if o.lacksSeriesSource() {
		problems.Add(problem.In("--series").Problem("an action is due, so the series file is needed", "give its path, or --positions with contract sizes"))
	}
	if o.Bookings && !o.hasPositions() {
		problems.Add(problem.In("--bookings").Problem("there are no positions to book", "pass --positions or --book"))
	}
	if o.Out == "" && !o.DryRun {
		problems.Add(problem.In("--out").Problem("an action is due, so a run folder is needed", "give its path, or pass --dry-run"))
	}
	_ = problems.Collect(o.patience().Check()) // It can only be bad input.
	fromStdin := 0
	paths := slices.Concat(o.Actions, o.Hints.Layouts, []string{o.Products})
	for _, e := range o.exportsAsGiven() {
		paths = append(paths, e.Path)
	}
	for _, path := range paths {
		if path == source.Stdin {
			fromStdin++
		}
	}
	if fromStdin > 1 {
		problems.Add(problem.New("only one input can come from standard input", "give the others as files"))
	}
	return problems.Err()
}
