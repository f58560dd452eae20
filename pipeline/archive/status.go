package archive

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/eurex/products"
	"rfactor/pipeline/internal/findings"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/value"
)

// Options are the flags of rfactor status.
type Options struct {
	// Actions are action files, or folders of them.
	Actions []string
	// Products is Eurex's product list, for actions that leave out their products or the types.
	Products string
	// Archive is a path like that of a run's Out. It may also hold *, or be the
	// folder that holds the run folders.
	Archive string
	// Date is the day to judge from. The default is today in Frankfurt.
	Date string
	// Format is "table" (the default), "csv" or "json".
	Format string
}

// The statuses of an action.
const (
	statusUpcoming  = "upcoming"
	statusDue       = "due"
	statusDone      = "done"
	statusMissed    = "missed"
	statusChanged   = "changed"
	statusCancelled = "cancelled"
	statusBroken    = "broken"
)

type row struct {
	Action      string `csv:"action"        json:"action"`
	Status      string `csv:"status"        json:"status"`
	LastCumDate string `csv:"last_cum_date" json:"last_cum_date"`
	ExDate      string `csv:"ex_date"       json:"ex_date"`
	Folder      string `csv:"folder"        json:"folder"`
	Note        string `csv:"note"          json:"note"`
}

type counts struct {
	Date      calendar.Day `json:"date"`
	Missed    int          `json:"missed"`
	Broken    int          `json:"broken"`
	Due       int          `json:"due"`
	Upcoming  int          `json:"upcoming"`
	Done      int          `json:"done"`
	Changed   int          `json:"changed"`
	Cancelled int          `json:"cancelled"`
}

func countsOf(rows []row, today calendar.Day) counts {
	n := map[string]int{}
	for _, r := range rows {
		n[r.Status]++
	}
	return counts{
		Date: today, Missed: n[statusMissed], Broken: n[statusBroken], Due: n[statusDue], Upcoming: n[statusUpcoming], Done: n[statusDone],
		Changed: n[statusChanged], Cancelled: n[statusCancelled],
	}
}

// Status lists each action on w as upcoming, due, done, cancelled, missed, changed or broken,
// and reports whether any is one of the last three.
func Status(ctx context.Context, w io.Writer, o Options) (found bool, err error) {
	today, err := value.BusinessDate(cmp.Or(o.Date, "today"), time.Now())
	if err != nil {
		return false, err
	}
	if err := cmp.Or(findings.CheckFormat(o.Format), value.CheckPlaceholders("--archive", o.Archive)); err != nil {
		return false, err
	}
	var report findings.Report[row, counts]
	report.Findings, err = statusRows(ctx, o, today)
	if err != nil {
		return false, err
	}
	slices.SortStableFunc(report.Findings, func(a, b row) int { return cmp.Compare(a.LastCumDate, b.LastCumDate) })
	report.Counts = countsOf(report.Findings, today)
	report.Below = []string{fmt.Sprintf("%s as of %s.", problem.Count(len(report.Findings), "action"), today)}
	err = report.Write(w, o.Format)
	return report.Counts.Missed+report.Counts.Changed+report.Counts.Broken > 0, err
}

func rowOf(a *action.Action) row {
	return row{Action: a.ID, LastCumDate: string(a.LastCumDate), ExDate: string(a.ExDate)}
}

func statusRows(ctx context.Context, o Options, today calendar.Day) (rows []row, err error) {
	paths := make([]string, len(o.Actions))
	for i, path := range o.Actions {
		paths[i] = today.Expand(path)
	}
	list, err := products.Load(ctx, today.Expand(o.Products))
	if err != nil {
		return nil, err
	}
	sound, broken, err := action.Load(ctx, paths, list)
	if err != nil {
		return nil, err
	}
	all := slices.Clone(sound)
	for _, b := range broken {
		all = append(all, b.Action)
	}
	j := &judge{today: today, filed: map[string][]calendar.Day{}}
	for _, a := range all {
		j.filed[a.ID] = append(j.filed[a.ID], a.LastCumDate)
	}
	unread := action.FindUnread(ctx, paths, all, list)
	for _, u := range unread {
		all = append(all, u.Action)
	}
	j.runIndex, err = readRunIndex(ctx, o.Archive, all)
	if err != nil {
		return nil, err
	}
	for _, u := range unread {
		if r, _ := j.onItsNight(ctx, u.Action); r.Status != statusDone && r.Status != statusCancelled {
			r.Note = u.File.Path + " is not read: " + u.Why
			rows = append(rows, r)
		}
	}
	for _, a := range sound {
		rows = append(rows, j.statusOf(ctx, a))
	}
	for _, b := range broken {
		rows = append(rows, j.statusOfBroken(ctx, b))
	}
	return rows, j.failure
}
