package folder

import (
	"encoding/json"
	"io"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/night/method"
	"rfactor/pipeline/internal/sealed/format"
	"rfactor/pipeline/internal/warning"
)

// The files of a run folder.
const (
	SeriesFile          = "series.csv"
	PositionsFile       = "positions.csv"
	AdjustmentsFile     = "adjustments.csv"
	PositionChangesFile = "position_changes.csv"
	CashFractionsFile   = "cash_fractions.csv"
	ProductsFile        = "products.csv"
	NewSeriesFile       = "new_series.csv"
	DeletedOrdersFile   = "deleted_orders.csv"
	ControlsFile        = "controls.csv"
	DeliverablesFile    = "deliverables.csv"
	CloseOutsFile       = "close_outs.csv"
	CashFile            = "cash.csv"
	BookingsFile        = "bookings.csv"
	CorrectionsFile     = "corrections.csv"
	ReportFile          = "report.html"
	ManifestFile        = "run.json"
	SumsFile            = "SHA256SUMS"
	InputsFolder        = "inputs"
	LayoutsFolder       = "layouts"
	OwnLayoutFolder     = "own-layout"
)

// Role is what an input is for. It is also the name of its flag.
type Role string

// The roles.
const (
	ActionRole     Role = "action"
	SeriesRole     Role = "series"
	PositionsRole  Role = "positions"
	PricesRole     Role = "prices"
	OrdersRole     Role = "orders"
	DeliveryRole   Role = "delivery"
	FairValuesRole Role = "fair-values"
	ProductsRole   Role = "products"
	LayoutRole     Role = "layout"
	// SetAsideRole and CancelledRole are the files of withheld actions.
	SetAsideRole  Role = "set-aside"
	CancelledRole Role = "cancelled"
	// PostedRole is the bookings of the night that a correction corrects.
	PostedRole Role = "posted"
)

// Manifest is run.json. It holds no clock, host or local path.
type Manifest struct {
	FormatVersion  int          `json:"format_version"`
	ProgramVersion string       `json:"program_version"`
	BusinessDate   calendar.Day `json:"business_date"`
	Options        intake.Hints `json:"options"`
	Inputs         []Input      `json:"inputs"`
	Actions        []Action     `json:"actions"`
	Counts         night.Counts `json:"counts"`
	Warnings       []string     `json:"warnings"`
	// Accept are the codes of --accept.
	Accept []warning.Code `json:"accept,omitempty"`
	// OwnLayout and Bookings say that the folder has the files of these flags.
	OwnLayout bool `json:"own_layout,omitempty"`
	Bookings  bool `json:"bookings,omitempty"`
	// Layouts has one for each export. A folder before format 3 has none.
	Layouts []Layout `json:"layouts,omitempty"`
	// Baskets are the earlier ones that the controls knew of, from actions that are no inputs of this night.
	Baskets []night.EarlierBasket `json:"earlier_baskets,omitempty"`
	// Doubts counts the warnings about proposed layouts and other folders, which a replay does not raise again.
	Doubts int `json:"doubts,omitempty"`
	// Corrects is the Seal of the folder that this one takes the place of.
	Corrects Sum `json:"corrects,omitempty"`
	// SetAside are the due actions that --keep-going left undone, and Cancelled those that a correction has withdrawn.
	SetAside  []Withheld `json:"set_aside,omitempty"`
	Cancelled []Withheld `json:"cancelled,omitempty"`
	// Strict is recorded only beside SetAside, so that a correction judges those actions as the night did.
	Strict bool `json:"strict,omitempty"`
}

// Withheld is an action of the night that was not carried out. Its file is among the inputs.
type Withheld struct {
	ID       string   `json:"id"`
	Products []string `json:"products"`
	// Why has the faults or warnings of one that was set aside.
	Why []string `json:"why,omitempty"`
}

// Layout is a file under layouts/.
type Layout struct {
	For Role `json:"for"`
	// Book is that of the input which it is for.
	Book   string `json:"book,omitempty"`
	File   string `json:"file"`
	SHA256 Sum    `json:"sha256"`
	// IsProposed says that none was given, so no person has checked it.
	IsProposed bool `json:"proposed"`
	// IsEurexs says that the export is in one of Eurex's own formats, for which no layout is taken.
	IsEurexs bool `json:"eurex_format,omitempty"`
}

// Rules returns those of the folder's format.
func (m Manifest) Rules() format.Rules { return format.Of(m.FormatVersion) }

// Sealed lists the inputs, and after them the layouts that they were read by.
func (m Manifest) Sealed() []Input {
	all := slices.Clone(m.Inputs)
	for _, l := range m.Layouts {
		all = append(all, Input{Role: LayoutRole, File: l.File, SHA256: l.SHA256})
	}
	return all
}

// Input is a file under inputs/.
type Input struct {
	Role Role `json:"role"`
	// Action is the id of an action file.
	Action string `json:"action,omitempty"`
	// Book is the name of a position file that --book gave.
	Book   string `json:"book,omitempty"`
	File   string `json:"file"`
	SHA256 Sum    `json:"sha256"`
}

// Action is an action as it was applied.
type Action struct {
	ID                 string        `json:"id"`
	Company            string        `json:"company"`
	ISIN               string        `json:"isin"`
	ExDate             calendar.Day  `json:"ex_date"`
	Type               string        `json:"type"`
	Terms              []action.Term `json:"terms"`
	Currency           string        `json:"currency"`
	ClosingPrice       string        `json:"closing_price"`
	ClosingPriceSource string        `json:"closing_price_source"`
	RFactor            string        `json:"r_factor"`
	SizeRounding       string        `json:"size_rounding"`
	// FromList are the products that the product list gave, or gave a type.
	FromList []string `json:"from_product_list,omitempty"`
}

// Traits says what the action's method does.
func (a Action) Traits() night.Traits { return method.TraitsOf(a.Type) }

func (a Action) deliversBasket() bool { return a.Traits().DeliversBasket }

func (a Action) endsContracts() bool { return a.Traits().EndsContracts }

// Input returns the first input with a role.
func (m Manifest) Input(role Role) (Input, bool) {
	for _, in := range m.Inputs {
		if in.Role == role {
			return in, true
		}
	}
	return Input{}, false
}

// ActionFiles lists the action files among the inputs, and the product list that completes them.
func (m Manifest) ActionFiles() (names []string) {
	for _, in := range m.Inputs {
		if in.Role == ActionRole || in.Role == ProductsRole {
			names = append(names, in.File)
		}
	}
	return names
}

// SeriesSource returns the role of the inputs that the series come from.
func (m Manifest) SeriesSource() Role {
	if _, ok := m.Input(SeriesRole); ok {
		return SeriesRole
	}
	return PositionsRole
}

// Figures lists the CSV files of a folder with these inputs, causes before effects.
// The controls are not among them.
func (m Manifest) Figures() []string {
	names := []string{ProductsFile, AdjustmentsFile, PositionChangesFile, CashFractionsFile, NewSeriesFile}
	if slices.ContainsFunc(m.Actions, Action.deliversBasket) {
		names = append(names, DeliverablesFile)
	}
	if slices.ContainsFunc(m.Actions, Action.endsContracts) {
		names = append(names, CloseOutsFile)
	}
	if m.Corrects != "" {
		names = append(names, CorrectionsFile)
	}
	_, hasPositions := m.Input(PositionsRole)
	if hasPositions && !m.Rules().HasNoCashFile {
		names = append(names, CashFile)
	}
	if m.Bookings {
		names = append(names, BookingsFile)
	}
	if _, ok := m.Input(OrdersRole); ok {
		names = append(names, DeletedOrdersFile)
	}
	names = append(names, SeriesFile)
	if hasPositions {
		names = append(names, PositionsFile)
	}
	return names
}

// Results lists all its CSV files.
func (m Manifest) Results() []string {
	if m.Rules().HasNoControls {
		return m.Figures()
	}
	return append(m.Figures(), ControlsFile)
}

// Written lists the files that a run makes from its inputs.
func (m Manifest) Written() []string { return append(m.Results(), ReportFile, ManifestFile) }

// OwnLayoutFiles lists the adjusted exports in their own layout, which are no part of Written.
func (m Manifest) OwnLayoutFiles() (names []string) {
	for _, in := range m.Inputs {
		if m.OwnLayout && (in.Role == SeriesRole || in.Role == PositionsRole) {
			names = append(names, OwnLayoutFile(in.Role, in.Book))
		}
	}
	return names
}

// Files lists every file of the folder but SHA256SUMS.
func (m Manifest) Files() []string {
	names := append(m.Written(), m.OwnLayoutFiles()...)
	for _, in := range m.Sealed() {
		names = append(names, in.File)
	}
	return names
}

// Write writes run.json.
func (m Manifest) Write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(m)
}
