package archive

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/archive/internal/lineage"
	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/replay"
)

// catalog says which products each night of an archive names. That is all that trace reads of most.
type catalog struct {
	// nights are sorted by date, and then by path.
	nights []listing
	byPath map[string]listing
	chains *folder.Chains
	unread int
	faults problem.List
}

// listing is a run folder's products.csv, with its link and what it has cancelled.
type listing struct {
	folder.Link
	date      calendar.Day
	products  []folder.Product
	cancelled []folder.Withheld
}

func readCatalog(ctx context.Context, dir string) (*catalog, error) {
	found, err := folder.Find(ctx, dir)
	if err != nil {
		return nil, err
	}
	found = slices.DeleteFunc(found, func(e folder.Entry) bool { return e.Type != folder.Run && e.Type != folder.BrokenLink })
	if len(found) == 0 {
		return nil, problem.In(dir).Problem("no run folder is in or below it", "give the folder above the runs")
	}
	found = withCorrectionsBeside(ctx, dir, found)
	listings := make([]listing, len(found))
	errs := make([]error, len(found))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, e := range found {
		group.Go(func() error {
			listings[i], errs[i] = readListing(ctx, e.Path)
			return nil
		})
	}
	_ = group.Wait() // The errors are in errs, in the order of the paths.
	c := &catalog{byPath: map[string]listing{}, chains: folder.NewChains()}
	for i, err := range errs {
		if err == nil {
			c.nights = append(c.nights, listings[i])
			c.byPath[listings[i].Path] = listings[i]
			c.chains.Add(listings[i].Link)
		} else if failure := c.faults.Collect(err); failure != nil {
			return nil, failure
		}
	}
	if len(c.nights) == 0 {
		return nil, c.faults.Err()
	}
	c.unread = len(found) - len(c.nights)
	slices.SortStableFunc(c.nights, func(a, b listing) int { return cmp.Compare(a.date, b.date) })
	return c, nil
}

func readListing(ctx context.Context, path string) (listing, error) {
	f, err := folder.Open(path)
	if err != nil {
		return listing{}, err
	}
	defer f.Close()
	if err := f.CheckSums(ctx, folder.ManifestFile, folder.ProductsFile); err != nil {
		return listing{}, err
	}
	products, err := folder.Rows[folder.Product](ctx, f, folder.ProductsFile)
	return listing{f.Link(ctx), f.Manifest.BusinessDate, products, f.Manifest.Cancelled}, err
}

// treatmentsFor reads the nights that name the query's product, under any code that it had or got.
func (c *catalog) treatmentsFor(ctx context.Context, q replay.Query) (treatments []*lineage.Treatment, err error) {
	codes := c.kinOf([]string{q.Product})
	if !slices.ContainsFunc(c.nights, func(l listing) bool { return len(l.among(codes)) > 0 }) {
		owners, err := c.ownersOf(ctx, q.Product)
		if err != nil {
			return nil, err
		}
		codes = c.kinOf(owners)
	}
	for i, l := range c.nights {
		tonight, err := readTreatments(ctx, l, l.among(codes), q.Account)
		if err != nil {
			return nil, err
		}
		for _, t := range tonight {
			c.follow(l, t)
			t.Rivals = c.rivalsOf(i, t)
		}
		treatments = append(treatments, tonight...)
	}
	return treatments, nil
}

func (l listing) among(codes map[string]bool) (products []folder.Product) {
	for _, p := range l.products {
		if codes[p.Product] {
			products = append(products, p)
		}
	}
	return products
}

// kinOf returns the codes, and all that a new code ties to them, in either direction.
func (c *catalog) kinOf(codes []string) map[string]bool {
	tied := map[string][]string{}
	for _, l := range c.nights {
		for _, p := range l.products {
			if p.NewCode != "" {
				tied[p.Product] = append(tied[p.Product], p.NewCode)
				tied[p.NewCode] = append(tied[p.NewCode], p.Product)
			}
		}
	}
	kin := map[string]bool{}
	for i := 0; i < len(codes); i++ {
		if !kin[codes[i]] {
			kin[codes[i]] = true
			codes = append(codes, tied[codes[i]]...)
		}
	}
	return kin
}

// ownersOf returns the products that an action gives this flex code.
func (c *catalog) ownersOf(ctx context.Context, flexCode string) (owners []string, err error) {
	for _, l := range c.nights {
		found, err := ownersIn(ctx, l.Path, flexCode)
		if errors.Is(err, problem.ErrInput) {
			c.unread++
		}
		if err := c.faults.Collect(err); err != nil {
			return nil, err
		}
		owners = append(owners, found...)
	}
	return owners, nil
}

func ownersIn(ctx context.Context, path, flexCode string) (owners []string, err error) {
	f, err := folder.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	if err := f.CheckSums(ctx, f.Manifest.ActionFiles()...); err != nil {
		return nil, err
	}
	actions, err := f.Actions(ctx)
	for _, a := range actions {
		for _, p := range a.Products {
			if slices.Contains(p.FlexCodes, flexCode) {
				owners = append(owners, p.Code)
			}
		}
	}
	return owners, err
}

// rivalsOf returns the other folders of a night's date that have t's action or product.
// A folder that has been corrected is no rival, and has none.
func (c *catalog) rivalsOf(night int, t *lineage.Treatment) (rivals []string) {
	if t.IsReplaced() {
		return nil
	}
	first, _ := slices.BinarySearchFunc(c.nights, t.Date, func(l listing, date calendar.Day) int { return cmp.Compare(l.date, date) })
	shares := func(p folder.Product) bool { return p.Action == t.Action || p.Product == t.Product }
	for i := first; i < len(c.nights) && c.nights[i].date == t.Date; i++ {
		if i != night && !c.chains.IsCorrected(c.nights[i].Link) && slices.ContainsFunc(c.nights[i].products, shares) {
			rivals = append(rivals, c.nights[i].Path)
		}
	}
	return rivals
}
