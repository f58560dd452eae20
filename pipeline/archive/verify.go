package archive

import (
	"context"
	"errors"
	"os"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// bytesAtOnce limits the results of the nights that are replayed side by side, and with them memory
// and temporary files, however many cores there are. A larger night is replayed alone.
const bytesAtOnce = 256 << 20

// Checked is what Verify says of one folder.
type Checked struct {
	Path string
	// Verdict is a night's, unless Err kept it from being checked.
	Verdict pipeline.Verdict
	Err     error
	// NoRun says why the folder is no whole run, which is a fault. PassedOver says why it need not be one.
	NoRun, PassedOver string
	// Number is its place among the Total folders, from 1.
	Number, Total int
}

var (
	whyNoRun = map[folder.EntryType]string{
		folder.Stray:      "no " + folder.ManifestFile + " is in or below it; restore it from a backup, or move it out of the archive",
		folder.Abandoned:  "a run was killed and left this draft; run that night again, or remove the draft if the night is there",
		folder.BrokenLink: "a link that leads nowhere; restore what it led to, or remove it",
	}
	whyPassedOver = map[folder.EntryType]string{
		folder.Running: "a run is writing it",
		folder.Alias:   "a link to folders that are checked under their own names",
		folder.Foreign: "hidden, or the file system's own",
	}
)

// Verify checks the run folders at and below dirs on all cores. It hands each result to report, in the
// order of dirs and then of the paths, and stops at report's error. It returns whether any of dirs is
// a folder above runs.
func Verify(ctx context.Context, dirs []string, report func(Checked) error) (hasArchive bool, err error) {
	var tasks []task
	for _, dir := range dirs {
		found, err := folder.Find(ctx, dir)
		if err != nil {
			return false, err
		}
		if !isArchive(dir, found) {
			tasks = append(tasks, task{Entry: folder.Entry{Path: dir, Type: folder.Run}}) // Opening it says what it is.
			continue
		}
		hasArchive = true
		for _, e := range found {
			tasks = append(tasks, task{Entry: e, inArchive: true})
		}
	}
	if hasArchive {
		checkLinks(ctx, tasks)
	}
	return hasArchive, checkInOrder(ctx, tasks, report)
}

// task is a folder to check.
type task struct {
	folder.Entry
	inArchive bool
	// linkFaults are those of a correction, which only the other folders show.
	linkFaults []string
}

// isArchive reports whether a night, or what a killed run left of one, lies below dir.
func isArchive(dir string, found []folder.Entry) bool {
	return slices.ContainsFunc(found, func(e folder.Entry) bool {
		return e.Path != dir && (e.Type == folder.Run || e.Type == folder.Abandoned)
	})
}

func checkInOrder(ctx context.Context, tasks []task, report func(Checked) error) error {
	const aheadPerCore = 8 // Results that may wait behind a slow night.
	var workers sync.WaitGroup
	defer workers.Wait() // Each removes its temporary files.
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	queue := make(chan chan Checked, aheadPerCore*runtime.GOMAXPROCS(0))
	workers.Go(func() { startChecks(ctx, tasks, queue, &workers) })
	number := 0
	for result := range queue {
		checked := <-result
		if ctx.Err() != nil {
			break
		}
		number++
		checked.Number = number
		checked.Total = len(tasks)
		if err := report(checked); err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

// startChecks starts each check once there is room for it, and queues the channel that its result comes on.
func startChecks(ctx context.Context, tasks []task, queue chan<- chan Checked, workers *sync.WaitGroup) {
	defer close(queue)
	room := semaphore.NewWeighted(bytesAtOnce)
	perCore := bytesAtOnce / int64(runtime.GOMAXPROCS(0))
	for _, t := range tasks {
		weight := min(max(bytesIn(t.Path), perCore), bytesAtOnce)
		if room.Acquire(ctx, weight) != nil {
			return
		}
		result := make(chan Checked, 1)
		workers.Go(func() {
			defer room.Release(weight)
			result <- check(ctx, t)
		})
		select {
		case queue <- result:
		case <-ctx.Done():
			return
		}
	}
}

// bytesIn adds up the files directly in dir. The check itself reports what cannot be read.
func bytesIn(dir string) (size int64) {
	entries, _ := os.ReadDir(dir)
	for _, e := range entries {
		if info, err := e.Info(); err == nil {
			size += info.Size()
		}
	}
	return size
}

func check(ctx context.Context, t task) Checked {
	checked := Checked{Path: t.Path, NoRun: whyNoRun[t.Type], PassedOver: whyPassedOver[t.Type]}
	if t.inArchive { // Nobody typed this name, so it must not forge a line.
		checked.Path = problem.Printable(t.Path)
	}
	if t.Type != folder.Run {
		return checked
	}
	checked.Verdict, checked.Err = pipeline.Verify(ctx, t.Path)
	checked.Verdict.Findings = append(checked.Verdict.Findings, t.linkFaults...)
	if t.inArchive && errors.Is(checked.Err, folder.ErrNoRun) {
		return Checked{Path: checked.Path, NoRun: whyNoRun[folder.Stray]}
	}
	return checked
}
