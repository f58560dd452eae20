package read

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"rfactor/pipeline/internal/input/field"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/input/table"
	"rfactor/pipeline/internal/input/terms"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

type deliveryRow struct {
	Product string `csv:"product"`
	Shares  string `csv:"deliverable_shares"`
	// Size and ReportDay count only in the report's own XML.
	Size      string `csv:"trdUnt"`
	ReportDay string `csv:"rptPrntEffDat"`
}

// Deliveries are Eurex's share counts for the named options.
type Deliveries map[*night.Product][]night.Delivery

// withNewCodes adds each product's new_code.
func withNewCodes(old night.Codes) night.Codes {
	codes := maps.Clone(old)
	for _, listing := range old {
		if code := listing.Product.NewCode; code != "" {
			codes[code] = night.Listing{Product: listing.Product}
		}
	}
	return codes
}

// Deliveries reads a delivery file. It may list the whole market, and a product under its old code or its new one.
func (p *Pass) Deliveries(ctx context.Context, r *intake.Table) (Deliveries, error) {
	p.Codes = withNewCodes(p.Codes)
	p.Begin(r)
	isReport := r.Source.SeriesReport()
	rows, err := table.Decode[deliveryRow](ctx, r.Reader, &p.notes.Problems, func(row *table.Row) bool {
		listing, named := p.listing(row)
		if !named || !listing.Product.IsOption() {
			return false
		}
		terms.Require(row, field.Version, field.DeliverableShares)
		terms.NotNegative(row, field.Version, field.DeliverableShares)
		return true
	})
	deliveries := Deliveries{}
	for _, row := range rows {
		listing := p.Codes[row.Value.Product]
		if !p.checkReportDay(row, listing.Product) {
			break
		}
		key := night.DeliveryKey{Version: row.Row.Int(field.Version), Flex: listing.Flex, LEPO: row.Row.Get(field.LEPO) == "Y"}
		d := night.Delivery{Origin: origin{row.Row}, DeliveryKey: key, Action: listing.Product.Action, Code: row.Value.Product, Shares: row.Value.Shares}
		if isReport {
			d.FromReport = true
			d.Size, _ = value.Number(row.Value.Size, value.Point) // A size that cannot be read is not compared.
		}
		p.addDelivery(deliveries, listing.Product, d)
	}
	return deliveries, err
}

// checkReportDay refuses a report from before the action, in which the same versions have other sizes.
func (p *Pass) checkReportDay(row table.Decoded[deliveryRow], product *night.Product) (sound bool) {
	place := problem.Place{File: row.Row.Place(field.Product).File, Column: "rptPrntEffDat", Value: row.Value.ReportDay}
	if row.Row.Get(field.ReportDate) != "" {
		place = row.Row.Place(field.ReportDate)
	}
	days := reportedDays(place.Value, row.Row.Header.Layout)
	if len(days) == 0 || slices.Max(days) >= product.Action.LastCumDate {
		return true
	}
	p.notes.Refuse(place, fmt.Sprintf("the report is from before the last cum day of %s, %s", product.Code, product.Action.LastCumDate),
		"give the report that has the adjusted series")
	return false
}

func (p *Pass) addDelivery(deliveries Deliveries, product *night.Product, d night.Delivery) {
	known := deliveries[product]
	i := slices.IndexFunc(known, func(other night.Delivery) bool { return other.DeliveryKey == d.DeliveryKey })
	if i < 0 {
		deliveries[product] = append(known, d)
		return
	}
	if first := known[i]; first.Shares != d.Shares {
		what := fmt.Sprintf("line %d gives %s shares for the same product and version", first.Line(), first.Shares)
		p.notes.Refuse(d.Place(night.SharesFact), what, "keep one, or mark a LEPO's row in a lepo column")
	}
}
