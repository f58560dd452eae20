package table

import (
	"cmp"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/productcode"
	"rfactor/pipeline/internal/value"
)

// ownCodes turns a firm's product codes into Eurex's.
type ownCodes struct {
	targets productcode.Map
	types   productcode.Types
}

// UseCodes has the reader give rows Eurex's codes in place of a firm's. Eurex's own files have none of those.
func (r *Reader) UseCodes(codes productcode.Map) {
	if len(codes) > 0 && !r.Grid.IsSettlementFile && !r.Grid.Source.SeriesReport() {
		r.codes.targets = codes
	}
}

// UseTypes tells the reader which of Eurex's codes are options and which futures.
func (r *Reader) UseTypes(types productcode.Types) { r.codes.types = types }

// OwnCodes returns the firm's codes for one of Eurex's.
func (r *Reader) OwnCodes(eurex string) []string { return r.codes.targets.Theirs(eurex) }

// EurexCode returns the product that a code means in a row of this kind.
func (r *Reader) EurexCode(code string, row *Row) string { return r.codes.eurex(code, row) }

func (c ownCodes) isNamed(code string) bool { return c.types[code] != productcode.Unnamed }

func (c ownCodes) isInUse(code string) bool { return c.isNamed(code) || c.targets[code] != nil }

// translate gives a row Eurex's code, and keeps the firm's.
func (c ownCodes) translate(row *Row) {
	own := row.Get(field.Product)
	if eurex := c.eurex(own, row); eurex != own {
		row.ownCode = own
		row.Set(field.Product, eurex)
	}
}

// eurex leaves the code of a row that is no derivative. A row of another kind than the one
// product that its code stands for goes to that product, to be refused there.
func (c ownCodes) eurex(code string, row *Row) string {
	if c.targets[code] == nil || row.Kind == Other {
		return code
	}
	option, future := c.targets.Pair(code, c.types)
	first, second := option, future
	switch {
	case row.Header.hidesKind():
		if !c.isNamed(option) && c.isNamed(future) {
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
	pointsToFuture := option == "" || row.Get(field.Version) != ""
	mayBeFuture := future != "" && !isOneShare && pointsToFuture
	return row.HasLotSize() || mayBeFuture
}

// hidesKind reports whether an option's row would look like a future's, as in a list of orders by product.
func (h *Header) hidesKind() bool {
	return !h.needsExpiry && !h.Has(field.CallPut) && !h.Has(field.Strike)
}
