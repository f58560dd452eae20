package archive

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"time"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/findings"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// Options are the flags of rfactor status.
type Options struct {
	// Actions are action files, or folders of them.
	Actions []string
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
	statusUpcoming = "upcoming"
	statusDue      = "due"
	statusDone     = "done"
	statusMissed   = "missed"
	statusBroken   = "broken"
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
	Date     calendar.Day `json:"date"`
	Missed   int          `json:"missed"`
	Broken   int          `json:"broken"`
	Due      int          `json:"due"`
	Upcoming int          `json:"upcoming"`
	Done     int          `json:"done"`
}

func countsOf(rows []row, today calendar.Day) counts {
	n := map[string]int{}
	for _, r := range rows {
		n[r.Status]++
	}
	return counts{Date: today, Missed: n[statusMissed], Broken: n[statusBroken], Due: n[statusDue], Upcoming: n[statusUpcoming], Done: n[statusDone]}
}

// Status lists each action on w as upcoming, due, done, missed or broken, and
// reports whether one was missed or is broken.
func Status(ctx context.Context, w io.Writer, o Options) (found bool, err error) {
	today, err := value.BusinessDate(cmp.Or(o.Date, "today"), time.Now())
	if err != nil {
		return false, err
	}
	if err := cmp.Or(findings.CheckFormat(o.Format), value.CheckPlaceholders("--archive", o.Archive)); err != nil {
		return false, err
	}
	paths := make([]string, len(o.Actions))
	for i, path := range o.Actions {
		paths[i] = today.Expand(path)
	}
	actions, broken, err := action.Load(ctx, paths)
	if err != nil {
		return false, err
	}
	var report findings.Report[row, counts]
	read := slices.Clone(actions)
	for _, b := range broken {
		read = append(read, b.Action)
	}
	unread := action.FindUnread(ctx, paths, read)
	runs := newRunIndex(o.Archive, actions)
	for _, u := range unread {
		runs.wanted[u.LastCumDate] = true
	}
	for _, u := range unread {
		s, err := runs.shelfOf(ctx, u.LastCumDate)
		if err != nil {
			return false, err
		}
		if r := statusOf(u.Action, s, today); r.Status != statusDone {
			r.Note = u.File.Path + " is not read: " + u.Why
			report.Findings = append(report.Findings, r)
		}
	}
	for _, a := range actions {
		s, err := runs.shelfOf(ctx, a.LastCumDate)
		if err != nil {
			return false, err
		}
		report.Findings = append(report.Findings, statusOf(a, s, today))
	}
	for _, b := range broken {
		r := rowOf(b.Action)
		r.Status = statusBroken
		r.Note = b.Why()
		report.Findings = append(report.Findings, r)
	}
	slices.SortStableFunc(report.Findings, func(a, b row) int { return cmp.Compare(a.LastCumDate, b.LastCumDate) })
	report.Counts = countsOf(report.Findings, today)
	report.Below = []string{fmt.Sprintf("%s as of %s.", problem.Count(len(report.Findings), "action"), today)}
	err = report.Write(w, o.Format)
	return report.Counts.Missed+report.Counts.Broken > 0, err
}

func rowOf(a *action.Action) row {
	return row{Action: a.ID, LastCumDate: string(a.LastCumDate), ExDate: string(a.ExDate)}
}

// statusOf takes the run that was made from this very file, or else the last that names all of its products.
func statusOf(a *action.Action, s *shelf, today calendar.Day) row {
	r := rowOf(a)
	r.Status = statusWithoutRun(a.LastCumDate, today)
	damaged := s.damaged
	sum := folder.SumOfBytes(a.Bytes)
	for _, run := range s.runs[a.LastCumDate] {
		switch {
		case !run.whole:
			damaged = run.path
		case run.inputs[sum]:
			return r.doneIn(run, "")
		case !slices.ContainsFunc(a.Products, func(p action.Product) bool { return !run.products[p.Code] }):
			r = r.doneIn(run, "the action file has changed since")
		}
	}
	if r.Status != statusDone && damaged != "" {
		r.Note = damaged + " is not a whole run folder"
	}
	return r
}

func (r row) doneIn(run *sealedRun, note string) row {
	r.Status = statusDone
	r.Folder = run.path
	r.Note = note
	return r
}

func statusWithoutRun(lastCumDate, today calendar.Day) string {
	switch {
	case lastCumDate > today:
		return statusUpcoming
	case lastCumDate == today:
		return statusDue
	}
	return statusMissed
}
