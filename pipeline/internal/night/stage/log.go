package stage

import (
	"cmp"
	"strconv"
	"time"

	"go.uber.org/zap"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/warning"
)

// Log tells how a night is getting on. The zero Log is silent.
type Log struct {
	Logger   *zap.Logger
	Progress func(stage string, percent int)
}

var silent = zap.NewNop()

// Zap returns the logger, which is never nil.
func (l Log) Zap() *zap.Logger { return cmp.Or(l.Logger, silent) }

// Start marks a stage's start. What it returns logs the stage's end, with its counts.
func (l Log) Start(name string) (done func(counts ...zap.Field)) {
	start := time.Now()
	if l.Progress != nil {
		l.Progress(name, 0)
	}
	return func(counts ...zap.Field) {
		fields := append([]zap.Field{zap.String("stage", name)}, counts...)
		l.Zap().Info("stage done", append(fields, zap.Duration("duration", time.Since(start)))...)
	}
}

func (l Log) progressOf(name string) func(percent int) {
	if l.Progress == nil {
		return nil
	}
	return func(percent int) { l.Progress(name, percent) }
}

// Notes returns empty notes that log each warning.
func (l Log) Notes(acceptance warning.Acceptance) *night.Notes {
	return &night.Notes{Warnings: warning.List{Log: l.warn, Acceptance: acceptance}}
}

func (l Log) warn(w warning.Warning) {
	fields := []zap.Field{zap.String("code", string(w.Code))}
	add := func(key, text string) {
		if text != "" {
			fields = append(fields, zap.String(key, text))
		}
	}
	add("action", w.Action)
	add("product", w.Product)
	add("file", w.Place.File.Path)
	if w.Place.Line > 0 {
		fields = append(fields, zap.Int("line", w.Place.Line))
	}
	add("column", cmp.Or(w.Place.Column, w.Place.Key))
	if w.Accepted {
		fields = append(fields, zap.Bool("accepted", true))
	}
	l.Zap().Warn(w.Text, fields...)
}

func (l Log) tables(tables []read.Table) {
	for _, t := range tables {
		var known, carried []string
		for _, c := range t.Columns {
			if c.Field == field.Unknown {
				carried = append(carried, c.Name)
			} else if c.InFile() {
				known = append(known, c.Field.String()+"="+c.Header)
			}
		}
		l.Zap().Debug("file read", zap.String("role", t.Role.Stem(t.Book)), zap.String("layout", t.LayoutName()),
			zap.String("delimiter", strconv.QuoteRune(rune(t.Grid.Delimiter))), zap.Int("header_line", t.HeaderLine()),
			zap.Strings("known", known), zap.Strings("carried", carried))
	}
}

func (l Log) selections(selections []*night.Selection) {
	for _, s := range selections {
		l.Zap().Debug("product selected", zap.String("action", s.Action.ID), zap.String("product", s.Code),
			zap.String("status", string(s.Interest.Status)), zap.String("why", s.Interest.Why))
	}
}

func extentFields(e night.Exports) []zap.Field {
	return []zap.Field{
		zap.Int("series", e.Series.Rows), zap.Int("series_named", e.Series.Named),
		zap.Int("positions", e.Positions.Rows), zap.Int("positions_named", e.Positions.Named), zap.Int("orders", e.Orders.Rows),
	}
}

func withOpenInterest(selections []*night.Selection) (products int) {
	for _, s := range selections {
		if s.Interest.Status == night.Adjusted {
			products++
		}
	}
	return products
}
