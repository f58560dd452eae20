package table

import (
	"slices"
	"strings"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Hints settle what a file leaves open, as the flags of the same names give them.
type Hints struct {
	Columns     []string `json:"columns"`
	DecimalMark string   `json:"decimal_mark"`
	DateOrder   string   `json:"date_order"`
	// ProductCodes are a firm's own codes, each as THEIRS=EUREX.
	ProductCodes []string `json:"product_codes,omitempty"`
}

// ignoreHint stands for a field in a --column that says that a header means nothing.
const ignoreHint = "ignore"

type settings struct {
	ignored []string             // by value.Name
	headers [fieldCount][]string // by value.Name
	mark    value.Mark
	order   value.Order
	codes   map[string][]string
}

// Check reports hints that make no sense.
func (h Hints) Check() error {
	_, err := h.parse()
	return err
}

// Ignoring returns only the hints that set a column aside. They hold for a run's output too.
func (h Hints) Ignoring() Hints {
	var kept Hints
	for _, hint := range h.Columns {
		if name, _, _ := strings.Cut(hint, "="); value.Name(name) == ignoreHint {
			kept.Columns = append(kept.Columns, hint)
		}
	}
	return kept
}

// CheckUsed reports a --column whose header is in none of the files read.
func (h Hints) CheckUsed(layouts ...*Layout) error {
	var problems problem.List
	for _, hint := range h.Columns {
		_, header, _ := strings.Cut(hint, "=")
		if !slices.ContainsFunc(layouts, func(l *Layout) bool { return l != nil && l.hasHeader(header) }) {
			problems.Add(problem.In("--column").With(hint).Problem("no input has this header", "spell it as the file does"))
		}
	}
	return problems.Err()
}

func (h Hints) parse() (settings, error) {
	var s settings
	var problems problem.List
	for _, hint := range h.Columns {
		name, header, _ := strings.Cut(hint, "=")
		if value.Name(name) == ignoreHint && strings.TrimSpace(header) != "" {
			s.ignored = append(s.ignored, headerName(header))
			continue
		}
		field := FieldNamed(name)
		if field == Unknown || strings.TrimSpace(header) == "" {
			problems.Add(problem.In("--column").With(hint).Problem("not one of our columns and a header", `write it like strike="My header"`))
		}
		s.headers[field] = append(s.headers[field], headerName(header))
	}
	s.codes = parseCodes(h.ProductCodes, &problems)
	switch strings.ToLower(h.DecimalMark) {
	case "":
	case "point", ".":
		s.mark = value.Point
	case "comma", ",":
		s.mark = value.Comma
	default:
		problems.Add(problem.In("--decimal-mark").With(h.DecimalMark).Problem("unknown", "give point or comma"))
	}
	switch strings.ToLower(h.DateOrder) {
	case "":
	case "dmy":
		s.order = value.DayFirst
	case "mdy":
		s.order = value.MonthFirst
	default:
		problems.Add(problem.In("--date-order").With(h.DateOrder).Problem("unknown", "give dmy or mdy"))
	}
	return s, problems.Err()
}

// FieldNamed returns the field with this name, or Unknown.
func FieldNamed(name string) Field {
	name = value.Name(name)
	for f := Unknown + 1; f < fieldCount; f++ {
		if value.Name(f.String()) == name {
			return f
		}
	}
	return Unknown
}
