package archive

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
)

// judge gives each action its status.
type judge struct {
	*runIndex
	today calendar.Day
	// filed are the nights for which an action file has each id.
	filed map[string][]calendar.Day
}

func newJudge(runs *runIndex, today calendar.Day, actions []*action.Action) *judge {
	j := &judge{runIndex: runs, today: today, filed: map[string][]calendar.Day{}}
	for _, a := range actions {
		j.filed[a.ID] = append(j.filed[a.ID], a.LastCumDate)
	}
	return j
}

// evidence is a finding, with the run that it comes from.
type evidence struct {
	finding
	run     *sealedRun
	changes []string
}

func (e evidence) isOfCorrection() bool { return e.run != nil && e.run.Corrects != "" }

// yieldsTo puts a correction before a folder with no link. Otherwise the higher finding counts, and then the later path.
func (e evidence) yieldsTo(next evidence) bool {
	if e.isOfCorrection() != next.isOfCorrection() {
		return next.isOfCorrection()
	}
	return next.finding >= e.finding
}

// statusOf judges a sound action file.
func (j *judge) statusOf(ctx context.Context, a *action.Action) (row, error) {
	r, _, err := j.onItsNight(ctx, a)
	if err != nil {
		return r, err
	}
	other, err := j.otherNightOf(ctx, a)
	if other != nil {
		r = r.in(other, statusChanged, fmt.Sprintf("it was carried out on %s, for another ex-day; if Eurex did not adjust then, correct that night with --cancel %s", other.day, a.ID))
	}
	return r, err
}

// statusOfBroken lets a night that withheld the action say more than its fault does.
func (j *judge) statusOfBroken(ctx context.Context, b action.Broken) (row, error) {
	r, found, err := j.onItsNight(ctx, b.Action)
	switch {
	case found == wasCancelled:
	case found == wasCarriedOut && b.LacksOnlyList(): // Its night had the list that it needs.
	case found == wasSetAside:
		r.Note += "; " + b.Why()
	default:
		r = rowOf(b.Action)
		r.Status = statusBroken
		r.Note = b.Why()
	}
	return r, err
}

// onItsNight goes by the folders of the action's last cum day that no other has corrected.
func (j *judge) onItsNight(ctx context.Context, a *action.Action) (row, finding, error) {
	r := rowOf(a)
	r.Status = statusWithoutRun(a.LastCumDate, j.today)
	damaged := j.damagedOn(a.LastCumDate)
	var best evidence
	for _, run := range j.byDay[a.LastCumDate] {
		if j.chains.IsCorrected(run.Link) {
			continue
		}
		if err := run.read(ctx); err != nil {
			return r, notNamed, err
		}
		if !run.isWhole {
			damaged = run.Path
		}
		for _, record := range run.records {
			found, changes := record.findingOn(a)
			if next := (evidence{found, run, changes}); found != notNamed && best.yieldsTo(next) {
				best = next
			}
		}
	}
	if best.finding == notNamed && damaged != "" {
		r.Note = damaged + " is not a whole run folder"
	}
	if best.run == nil {
		return r, notNamed, nil
	}
	if _, fork := j.chains.Latest(best.run.Link); fork != nil {
		return r.in(best.run, statusBroken, problem.Printable(fork.Error())), notNamed, nil
	}
	return r.after(best), best.finding, nil
}

func (r row) after(e evidence) row {
	switch e.finding {
	case wasSetAside:
		return r.in(e.run, statusMissed, "the night set it aside; carry it out with run --corrects")
	case wasCancelled:
		return r.in(e.run, statusCancelled, "")
	case hasOtherAction:
		return r.in(e.run, statusChanged, "the night carried out another action on its products, which differs in "+strings.Join(e.changes, " and "))
	case hasChanged:
		return r.in(e.run, statusChanged, "the action file has changed since, in "+strings.Join(e.changes, " and ")+"; restore it, or use run --corrects")
	case wasCarriedOut:
		return r.in(e.run, statusDone, "")
	case notNamed:
	}
	return r
}

func (r row) in(run *sealedRun, status, note string) row {
	r.Status = status
	r.Folder = run.Path
	r.Note = note
	return r
}

// otherNightOf returns a run that carried out the action before its file got another ex-day, or nil.
// It passes over a night for which a file with this id is still there.
func (j *judge) otherNightOf(ctx context.Context, a *action.Action) (*sealedRun, error) {
	for _, run := range j.byAction[a.ID] {
		isAccountedFor := run.day == a.LastCumDate || slices.Contains(j.filed[a.ID], run.day)
		if isAccountedFor || !isNear(run.day, a.LastCumDate) || j.chains.IsCorrected(run.Link) {
			continue
		}
		if err := run.read(ctx); err != nil {
			return nil, err
		}
		if slices.ContainsFunc(run.records, func(r record) bool { return r.isOtherDateOf(a) }) {
			return run, nil
		}
	}
	return nil, nil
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
