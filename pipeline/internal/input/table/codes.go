package table

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

const codeFlag = "--product-code"

var eurexCode = regexp.MustCompile(`^[A-Z0-9]{1,12}$`)

// Kinds says of each code that an action names whether it is an Option's or a Future's.
type Kinds map[string]Kind

// ownCodes turns a firm's product codes into Eurex's.
type ownCodes struct {
	targets ProductCodes
	kinds   Kinds
}

// ProductCodes has one or two of Eurex's codes, in order, for each of a firm's.
type ProductCodes map[string][]string

// ParseCodes reads the values of --product-code.
func ParseCodes(hints []string) (ProductCodes, error) {
	var problems problem.List
	targets := ProductCodes{}
	for _, hint := range hints {
		theirs, eurex, _ := strings.Cut(hint, "=")
		theirs, eurex = value.Code(theirs), value.Code(eurex)
		switch {
		case theirs == "" || !eurexCode.MatchString(eurex):
			problems.Add(problem.In(codeFlag).With(hint).Problem("not your code and one of Eurex's", "write it like VOW3=VO3, and repeat the flag for each"))
		case slices.Contains(targets[theirs], eurex):
		case len(targets[theirs]) == 2:
			problems.Add(contradictory(theirs, append(targets[theirs], eurex)))
		default:
			targets[theirs] = slices.Sorted(slices.Values(append(targets[theirs], eurex)))
		}
	}
	for _, theirs := range slices.Sorted(maps.Keys(targets)) {
		for _, eurex := range targets[theirs] {
			if next := targets[eurex]; next != nil && !slices.Contains(next, eurex) {
				problems.Add(problem.In(codeFlag).With(theirs+"="+eurex).Problem(
					fmt.Sprintf("%s is Eurex's code here, and your own in %s=%s", eurex, eurex, next[0]), "give Eurex's code on the right of each"))
			}
		}
	}
	return targets, problems.Err()
}

func contradictory(theirs string, targets []string) problem.Problem {
	return problem.In(codeFlag).With(theirs).Problem("it cannot stand for "+strings.Join(targets, " and "),
		"one code can be one option and one future; remove the flag that is wrong")
}

// Check reports a --product-code that makes no sense beside the named products.
func (codes ProductCodes) Check(kinds Kinds) error {
	var problems problem.List
	for _, theirs := range slices.Sorted(maps.Keys(codes)) {
		targets := codes[theirs]
		first, last := kinds[targets[0]], kinds[targets[len(targets)-1]]
		switch {
		case len(targets) == 2 && first != Bare && first == last:
			problems.Add(contradictory(theirs, targets))
		case len(targets) == 1 && first == Bare && kinds[theirs] != Bare:
			problems.Add(problem.In(codeFlag).With(theirs+"="+targets[0]).Problem(
				fmt.Sprintf("an action names %s, and this would leave its rows unadjusted", theirs),
				fmt.Sprintf("add %s=%s if your code stands for both the option and the future, or remove the flag", theirs, theirs)))
		}
	}
	return problems.Err()
}

// UseCodes has the reader give rows Eurex's codes in place of a firm's. Eurex's own files have none of those.
func (r *Reader) UseCodes(codes ProductCodes) {
	if len(codes) > 0 && !r.Grid.IsSettlementFile && !r.Grid.Source.SeriesReport() {
		r.codes.targets = codes
	}
}

// UseKinds tells the reader which of Eurex's codes are options and which futures.
func (r *Reader) UseKinds(kinds Kinds) { r.codes.kinds = kinds }

// OwnCodes returns the firm's codes for one of Eurex's.
func (r *Reader) OwnCodes(eurex string) (codes []string) {
	for _, theirs := range slices.Sorted(maps.Keys(r.codes.targets)) {
		if slices.Contains(r.codes.targets[theirs], eurex) {
			codes = append(codes, theirs)
		}
	}
	return codes
}

// EurexCode returns the product that a code means in a row of this kind.
func (r *Reader) EurexCode(code string, row *Row) string { return r.codes.eurex(code, row) }

func (r *Reader) useEurexCodes(row *Row) {
	if code := r.codes.eurex(row.Get(field.Product), row); code != row.Get(field.Product) {
		row.Set(field.Product, code)
	}
}

func (c ownCodes) isInUse(code string) bool { return c.kinds[code] != Bare || c.targets[code] != nil }

// pair returns the option and the future that a code stands for. Either may be empty.
// Where no action tells them apart, their length may: Eurex's futures have four characters.
func (c ownCodes) pair(theirs string) (option, future string) {
	targets := c.targets[theirs]
	a, b := targets[0], targets[len(targets)-1]
	if a == b && c.kinds[theirs] != Bare && c.kinds[theirs] != c.kinds[a] {
		b = theirs
	}
	switch {
	case a == b && c.kinds[a] == Future:
		return "", a
	case a == b:
		return a, ""
	case c.kinds[a] == Option, c.kinds[b] == Future:
		return a, b
	case c.kinds[b] == Option, c.kinds[a] == Future:
		return b, a
	case len(a) < 4 && len(b) == 4:
		return a, b
	case len(b) < 4 && len(a) == 4:
		return b, a
	}
	return "", ""
}

// eurex leaves the code of a row that is no derivative. A row of another kind than the one
// product that its code stands for goes to that product, to be refused there.
func (c ownCodes) eurex(code string, row *Row) string {
	if c.targets[code] == nil || row.Kind == Other {
		return code
	}
	option, future := c.pair(code)
	first, second := option, future
	switch {
	case row.Header.hidesKind():
		if c.kinds[option] == Bare && c.kinds[future] != Bare {
			first = future
		}
	case row.Kind == Bare && !mayBeContract(row, option, future):
		return code
	case row.Kind != Option:
		first, second = future, option
	}
	return cmp.Or(first, second, code)
}

// mayBeContract reports whether a bare row may have lost its expiry, and is not rather the share.
func mayBeContract(row *Row, option, future string) bool {
	isOneShare := value.Trim(row.Get(field.ContractSize)) == "1"
	mayBeFuture := future != "" && !isOneShare && (option == "" || row.Get(field.Version) != "")
	return row.HasLotSize() || mayBeFuture
}

// hidesKind reports whether an option's row would look like a future's, as in a list of orders by product.
func (h *Header) hidesKind() bool {
	return !h.needsExpiry && !h.Has(field.CallPut) && !h.Has(field.Strike)
}
