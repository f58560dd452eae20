package ownlayout

import (
	"errors"
	"slices"
	"strconv"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/input/cells"
	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// headings rewrites the lines of a settlement-price file that are no series.
type headings struct {
	day    calendar.Day
	series int // that stay
	// oldCode and newCode are those of the series that comes next.
	oldCode, newCode string
	// product is the last P line as it came, and written the code that it went out with.
	product []byte
	written string
}

// announce tells of the series that the next lines lead up to.
func (h *headings) announce(before, row *table.Row, stays bool) {
	h.oldCode = before.Get(field.Product)
	h.newCode = row.Get(field.Product)
	if stays {
		h.series++
	}
}

// revise returns what is to stand for a line. An expiry that has ended keeps its product's
// old code, so the P line is repeated before the first that takes the new one.
func (h *headings) revise(lines *source.RawLines, line []byte) ([]byte, error) {
	rec, err := rawOf(lines, line, ';')
	if err != nil {
		return nil, err
	}
	switch rec.cells[0] {
	case "P":
		h.product = rec.raw
		return h.productLine(lines)
	case "E":
		written := h.written
		product, err := h.productLine(lines)
		if h.written != written {
			line = slices.Concat(product, line)
		}
		return line, err
	case "*EOF*":
		return h.trailer(rec)
	}
	return line, nil
}

func (h *headings) productLine(lines *source.RawLines) ([]byte, error) {
	if h.product == nil {
		return nil, nil
	}
	rec, err := rawOf(lines, h.product, ';')
	if err != nil {
		return nil, err
	}
	h.written = value.Code(rec.value(1))
	if h.written == h.oldCode && h.newCode != h.oldCode {
		h.written = h.newCode
		err = rec.set(1, h.newCode)
	}
	return rec.bytes(), err
}

func (h *headings) trailer(rec *rawRecord) ([]byte, error) {
	count := value.FormOf(rec.value(2), "").Spell(strconv.Itoa(h.series))
	day := value.SpellDay(h.day.Time(), rec.value(3), value.DayFirst)
	if read, _ := value.Day(day, 0); read != h.day {
		return nil, problem.New("--own-layout cannot write the ex-day as the trailer spells its date", cells.FetchAgain)
	}
	err := errors.Join(rec.set(2, count), rec.set(3, day))
	return rec.bytes(), err
}
