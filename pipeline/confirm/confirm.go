// Package confirm compares the series of two exchange days in a row, works out
// what Eurex did, and holds that against the nights in an archive.
//
// A first pass outlines each file by product and expiry, which is enough to see a change.
// A second pass keeps the rows of the changed products alone.
package confirm

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/findings"
	"rfactor/pipeline/internal/input/intake"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Options are the flags of rfactor confirm.
type Options struct {
	// Before and After are the series of two exchange days in a row.
	// Series is a path with {date} or {yyyymmdd}, which stands in for either.
	Before, After, Series string
	// Archive says where the run folders are, as for rfactor status. Without it no night is known.
	Archive string
	// Positions and Books, each as NAME=FILE, are of the earlier day. Without them every product counts as held.
	Positions string
	Books     []string
	// Date is the later day. It is needed where neither file states its day.
	Date string
	// Format is "table" (the default), "csv" or "json".
	Format string
	Hints  pipeline.Hints
}

// The statuses of a product.
const (
	confirmed   = "confirmed"
	differs     = "differs"
	notAdjusted = "not_adjusted"
	missed      = "missed"
	notHeld     = "not_held"
)

type finding struct {
	Status   string `csv:"status"    json:"status"`
	Product  string `csv:"product"   json:"product"`
	Action   string `csv:"action"    json:"action"`
	ImpliedR string `csv:"implied_r" json:"implied_r"`
	Detail   string `csv:"detail"    json:"detail"`
}

type counts struct {
	Date        calendar.Day `json:"date"`
	Products    int          `json:"products"`
	Confirmed   int          `json:"confirmed"`
	Differs     int          `json:"differs"`
	NotAdjusted int          `json:"not_adjusted"`
	Missed      int          `json:"missed"`
	NotHeld     int          `json:"not_held"`
}

// Check prints a row on w for each product that Eurex or a night changed,
// and reports whether any is differs, not_adjusted or missed.
func Check(ctx context.Context, w io.Writer, o Options) (found bool, err error) {
	day, err := o.check()
	if err != nil {
		return false, err
	}
	report := findings.Report[finding, counts]{Findings: []finding{}, Counts: counts{Date: day}}
	if o.Before+o.After == "" && !day.IsExchangeDay() {
		report.Below = []string{fmt.Sprintf("Eurex is closed on %s, so there is nothing to confirm.", day)}
		return false, report.Write(w, o.Format)
	}
	guide, err := intake.NewGuide(ctx, intake.Hints(o.Hints))
	if err != nil {
		return false, err
	}
	c := &comparison{day: day, before: &list{path: o.Before}, after: &list{path: o.After}}
	if day != "" {
		c.before.path = day.LastCum().Expand(cmp.Or(o.Before, o.Series))
		c.after.path = day.Expand(cmp.Or(o.After, o.Series))
	}
	defer c.before.close()
	defer c.after.close()
	if err := c.read(ctx, guide, o); err != nil {
		return false, err
	}
	report.Findings = c.findings()
	report.Counts = c.count(report.Findings)
	report.Below = []string{fmt.Sprintf("%s compared from %s to %s, and %d changed.",
		problem.Count(report.Counts.Products, "product"), c.day.LastCum(), c.day, len(report.Findings))}
	if added := c.addedProducts(); len(added) > 0 {
		report.Below = append(report.Below, fmt.Sprintf("Not compared, since only the later file has them: %s.", firstCodes(added)))
	}
	if len(c.claims) == 0 && report.Counts.Missed > 0 {
		report.Below = append(report.Below, "No night for this ex-day was found. If one has run, check --archive.")
	}
	return report.Counts.Differs+report.Counts.NotAdjusted+report.Counts.Missed > 0, report.Write(w, o.Format)
}

// check returns the later day, if it is given.
func (o Options) check() (calendar.Day, error) {
	if err := cmp.Or(findings.CheckFormat(o.Format), value.CheckPlaceholders("--archive", o.Archive)); err != nil {
		return "", err
	}
	hasBoth := o.Before != "" && o.After != ""
	switch {
	case !hasBoth && o.Series == "":
		return "", problem.New("the series of two days are needed", "give --before and --after, or a --config with series")
	case !hasBoth && o.Date == "":
		return "", problem.In("--date").Problem("it is needed to find the two days' series", "give the later day")
	case o.Date == "":
		return "", nil
	}
	return value.BusinessDate(o.Date, time.Now())
}

// comparison is all that is known of the two days.
type comparison struct {
	// day is the later one.
	day           calendar.Day
	before, after *list
	// changes are Eurex's, and claims the nights', by the product's code on the earlier day.
	changes map[string]change
	claims  map[string][]*claim
	// held is nil without positions.
	held         holdings
	positionRows int
}

func (c *comparison) read(ctx context.Context, guide intake.Guide, o Options) (err error) {
	if err := c.checkTwoFiles(); err != nil {
		return err
	}
	if err := c.onBoth(func(l *list) error { return l.outline(ctx, guide) }); err != nil {
		return err
	}
	if err := c.settleDay(); err != nil {
		return err
	}
	c.claims, err = readClaims(ctx, o.Archive, c.day)
	if err != nil {
		return err
	}
	c.changes = c.findChanges()
	if err := cmp.Or(c.checkOrder(), c.checkNewCodes(), c.checkWhole()); err != nil {
		return err
	}
	c.held, err = c.readHoldings(ctx, guide, o)
	if err != nil {
		return err
	}
	wanted := c.wantedCodes()
	return c.onBoth(func(l *list) error { return l.keepRows(ctx, wanted, c.day) })
}

// onBoth works on the two files at once.
func (c *comparison) onBoth(work func(*list) error) error {
	later := make(chan error, 1)
	go func() { later <- work(c.after) }()
	earlier := work(c.before)
	return cmp.Or(earlier, <-later)
}

func (c *comparison) wantedCodes() map[string]bool {
	wanted := map[string]bool{}
	for code := range c.changes {
		wanted[code] = true
	}
	for code, claims := range c.claims {
		wanted[code] = true
		for _, claim := range claims {
			wanted[claim.newCode] = true
		}
	}
	return wanted
}

func (c *comparison) count(all []finding) counts {
	n := map[string]int{}
	for _, f := range all {
		n[f.Status]++
	}
	return counts{
		Date: c.day, Products: len(c.before.order),
		Confirmed: n[confirmed], Differs: n[differs], NotAdjusted: n[notAdjusted], Missed: n[missed], NotHeld: n[notHeld],
	}
}
