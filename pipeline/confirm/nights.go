package confirm

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/value"
)

// daysBack is how long before its ex-day a night can lie, where the home market has holidays.
const daysBack = 10

// claim is what one night says of one product.
type claim struct {
	folder, action, rFactor string
	// newCode is the old one, unless the product moves. newISIN is empty unless the underlying changes.
	newCode, newISIN string
	isClosed         bool
	// series are the live ones as the night gave them, and areAltered says that they are not as they were.
	series     []series
	areAltered bool
}

// changesNothing is true of a product that the night left alone, for want of open interest.
func (n *claim) changesNothing() bool { return !n.isClosed && n.newISIN == "" && len(n.series) == 0 }

// readClaims returns what the nights did for an ex-day, by product.
func readClaims(ctx context.Context, archive string, exDay calendar.Day) (map[string][]*claim, error) {
	claims := map[string][]*claim{}
	if archive == "" {
		return claims, nil
	}
	paths, err := latestFolders(ctx, folder.NewPattern(archive), exDay)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		ofNight, err := readNight(ctx, path, exDay)
		if err != nil {
			return nil, err
		}
		for code, n := range ofNight {
			claims[code] = append(claims[code], n)
		}
	}
	return claims, nil
}

// latestFolders returns the nights shortly before the ex-day, each as its last correction.
func latestFolders(ctx context.Context, pattern *folder.Pattern, exDay calendar.Day) (latest []string, err error) {
	var days []calendar.Day
	for day := exDay.Before(); len(days) < daysBack; day = day.Before() {
		days = append(days, day)
	}
	paths, err := runsOnAny(ctx, pattern, days)
	if err != nil {
		return nil, err
	}
	chains := folder.NewChains()
	var nights []folder.Link
	var beside []string
	for _, path := range paths {
		f, err := folder.Open(path)
		if err != nil { // It covers nothing, so its products show as missed. Damage is for verify to name.
			continue
		}
		if slices.Contains(days, f.Manifest.BusinessDate) {
			nights = append(nights, f.Link(ctx))
			beside = append(beside, path)
			beside = append(beside, folder.PathsBeside(path)...)
		}
		f.Close()
	}
	for _, path := range sortedSet(beside) {
		chains.AddFolder(ctx, path)
	}
	for _, link := range nights {
		last, err := chains.Latest(link)
		if err != nil {
			return nil, err
		}
		latest = append(latest, last.Path)
	}
	return sortedSet(latest), nil
}

func runsOnAny(ctx context.Context, pattern *folder.Pattern, days []calendar.Day) (paths []string, err error) {
	isSearched := map[string]bool{}
	for _, day := range days {
		if isSearched[pattern.Expand(day)] {
			continue
		}
		isSearched[pattern.Expand(day)] = true
		runs, err := pattern.RunsOn(ctx, day)
		if err != nil {
			return nil, err
		}
		paths = append(paths, runs...)
	}
	return sortedSet(paths), nil
}

func sortedSet(texts []string) []string {
	slices.Sort(texts)
	return slices.Compact(texts)
}

// readNight goes by the actions that were carried out, so one that was set aside or cancelled claims nothing.
func readNight(ctx context.Context, path string, exDay calendar.Day) (map[string]*claim, error) {
	f, err := folder.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	isDue := map[string]bool{}
	for _, a := range f.Manifest.Actions {
		if a.ExDate == exDay {
			isDue[a.ID] = true
		}
	}
	if len(isDue) == 0 {
		return nil, nil
	}
	if err := f.CheckSums(ctx, folder.ManifestFile, folder.ProductsFile, folder.AdjustmentsFile); err != nil {
		return nil, err
	}
	products, err := folder.Rows[folder.Product](ctx, f, folder.ProductsFile)
	if err != nil {
		return nil, err
	}
	claims := map[string]*claim{}
	for _, p := range products {
		if isDue[p.Action] {
			claims[p.Product] = claimOf(path, p)
		}
	}
	adjustments, err := folder.Rows[folder.Adjustment](ctx, f, folder.AdjustmentsFile)
	for _, a := range adjustments {
		if !isDue[a.Action] || calendar.Expiry(a.Expiry).EndsBefore(exDay) {
			continue
		}
		if claims[a.Product] == nil { // Flex series may have a code of their own.
			claims[a.Product] = &claim{folder: path, action: a.Action, rFactor: a.RFactor, newCode: a.Product}
		}
		claims[a.Product].add(a)
	}
	return claims, err
}

func claimOf(path string, p folder.Product) *claim {
	n := &claim{folder: path, action: p.Action, rFactor: p.RFactor, newCode: cmp.Or(p.NewCode, p.Product), isClosed: p.Status == string(night.ClosedOut)}
	if p.NewUnderlyingISIN != p.OldUnderlyingISIN {
		n.newISIN = p.NewUnderlyingISIN
	}
	return n
}

func (n *claim) add(a folder.Adjustment) {
	version, _ := strconv.ParseInt(a.NewVersion, 10, 64) // A future may have none, which is 0.
	n.series = append(n.series, series{
		groupKey: groupKey{calendar.Expiry(a.Expiry), a.Flex == "Y"},
		callPut:  a.CallPut, strike: value.Trim(a.NewStrike), size: value.Trim(a.NewContractSize), version: version,
	})
	if a.NewVersion != a.OldVersion || value.Trim(a.NewContractSize) != value.Trim(a.OldContractSize) {
		n.areAltered = true
	}
}
