package archive

import (
	"context"
	"errors"
	"fmt"
	"slices"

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
	// failure is the first failure of the system, after which no status counts.
	failure error
}

// read reads a run's action files, unless it has done so. Damage is no failure: the run is then not whole.
func (j *judge) read(ctx context.Context, run *sealedRun) {
	if run.isRead || j.failure != nil {
		return
	}
	records, err := readRecords(ctx, run.Path)
	run.isRead = true
	run.isWhole = err == nil
	run.records = records
	if !errors.Is(err, problem.ErrInput) {
		j.failure = err
	}
}

// evidence is a finding, with the status and note that it gives, and the run that it comes from.
type evidence struct {
	finding
	status, note string
	run          *sealedRun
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
func (j *judge) statusOf(ctx context.Context, a *action.Action) row {
	r, _ := j.onItsNight(ctx, a)
	if other := j.otherNightOf(ctx, a); other != nil {
		return r.in(other, statusChanged, fmt.Sprintf("it was carried out on %s, for another ex-day; if Eurex did not adjust then, correct that night with --cancel %s", other.day, a.ID))
	}
	return r
}

// statusOfBroken lets a night that withheld the action say more than its fault does.
func (j *judge) statusOfBroken(ctx context.Context, b action.Broken) row {
	r, found := j.onItsNight(ctx, b.Action)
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
	return r
}

// onItsNight goes by the folders of the action's last cum day that no other has corrected.
func (j *judge) onItsNight(ctx context.Context, a *action.Action) (row, finding) {
	r := rowOf(a)
	r.Status = statusWithoutRun(a.LastCumDate, j.today)
	damaged := j.damagedOn(a.LastCumDate)
	var best evidence
	for _, run := range j.byDay[a.LastCumDate] {
		if j.chains.IsCorrected(run.Link) {
			continue
		}
		j.read(ctx, run)
		if !run.isWhole {
			damaged = run.Path
		}
		for _, record := range run.records {
			next := record.evidenceOn(a)
			next.run = run
			if next.finding != notNamed && best.yieldsTo(next) {
				best = next
			}
		}
	}
	if best.finding == notNamed && damaged != "" {
		r.Note = damaged + " is not a whole run folder"
	}
	if best.run == nil {
		return r, notNamed
	}
	if _, fork := j.chains.Latest(best.run.Link); fork != nil {
		return r.in(best.run, statusBroken, problem.Printable(fork.Error())), notNamed
	}
	return r.in(best.run, best.status, best.note), best.finding
}

func (r row) in(run *sealedRun, status, note string) row {
	r.Status = status
	r.Folder = run.Path
	r.Note = note
	return r
}

// otherNightOf returns a run that carried out the action before its file got another ex-day, or nil.
// It passes over a night for which a file with this id is still there.
func (j *judge) otherNightOf(ctx context.Context, a *action.Action) *sealedRun {
	for _, run := range j.byAction[a.ID] {
		isAccountedFor := run.day == a.LastCumDate || slices.Contains(j.filed[a.ID], run.day)
		if isAccountedFor || !isNear(run.day, a.LastCumDate) || j.chains.IsCorrected(run.Link) {
			continue
		}
		j.read(ctx, run)
		if slices.ContainsFunc(run.records, func(r record) bool { return r.isOtherDateOf(a) }) {
			return run
		}
	}
	return nil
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
