package pipeline

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"

	"rfactor/pipeline/internal/eurex/calendar"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/warning"
)

// neighbour is a run beside the corrected folder, or beside the new one.
type neighbour struct {
	folder.Link
	date   calendar.Day
	inputs []folder.Input
}

// neighbours lists each such run once. On a rerun the new folder is among them.
func (c *correction) neighbours(ctx context.Context) (besideOld, besideNew []neighbour) {
	seen := map[string]bool{}
	beside := func(path string) (runs []neighbour) {
		folder.EachBeside(path, func(other *folder.Folder) {
			if !seen[other.Path] {
				runs = append(runs, neighbour{other.Link(ctx), other.Manifest.BusinessDate, other.Manifest.Inputs})
			}
			seen[other.Path] = true
		})
		return runs
	}
	besideOld = beside(c.Path)
	if c.liesElsewhere() {
		besideNew = beside(c.out)
	}
	return besideOld, besideNew
}

// liesElsewhere reports whether the new folder is not to lie beside the corrected one.
func (c *correction) liesElsewhere() bool {
	return c.out != "" && !folder.IsSame(filepath.Join(c.Path, ".."), filepath.Join(c.out, ".."))
}

// heedNeighbours refuses a correction that its neighbours rule out, and notes what only they show.
func (c *correction) heedNeighbours(ctx context.Context, sealed folder.Manifest, atStake []string) error {
	besideOld, besideNew := c.neighbours(ctx)
	all := slices.Concat(besideOld, besideNew)
	if err := c.checkIsOnlyOne(all); err != nil {
		return err
	}
	chains := folder.NewChains()
	for _, other := range besideOld {
		chains.Add(other.Link)
	}
	if err := c.checkNoGap(sealed.BusinessDate, chains, besideOld); err != nil {
		return err
	}
	c.superseded = supersededInputs(sealed, chains.Earlier(c.Link), besideOld)
	for _, other := range all {
		if other.date > sealed.BusinessDate {
			c.noteLaterNight(ctx, other.Path, atStake)
		}
	}
	return nil
}

// supersededInputs returns the inputs of a folder's earlier links that it no longer has. The links are among the neighbours.
func supersededInputs(sealed folder.Manifest, earlier []folder.Link, neighbours []neighbour) map[folder.Sum]bool {
	superseded := map[folder.Sum]bool{}
	for _, link := range earlier {
		at := slices.IndexFunc(neighbours, func(other neighbour) bool { return other.Link == link })
		for _, in := range neighbours[at].inputs {
			superseded[in.SHA256] = in.Role != folder.PostedRole
		}
	}
	for _, in := range sealed.Inputs {
		delete(superseded, in.SHA256)
	}
	return superseded
}

// checkIsStillOnlyOne is asked before the seal, since another correction may have ended meanwhile.
func (c *correction) checkIsStillOnlyOne(ctx context.Context) error {
	if c == nil {
		return nil
	}
	return c.checkIsOnlyOne(slices.Concat(c.neighbours(ctx)))
}

// checkIsOnlyOne refuses a second correction of the folder.
func (c *correction) checkIsOnlyOne(neighbours []neighbour) error {
	var problems problem.List
	for _, other := range neighbours {
		if other.Corrects == c.Seal && !folder.IsSame(other.Path, c.out) {
			problems.Add(problem.In("--corrects").With(c.Path).Problem(other.Path+" has corrected it already, so the entries would be posted twice", "correct that folder"))
		}
	}
	return problems.Err()
}

// checkNoGap refuses a folder beside a correction of the same night whose own folder is gone, since that may have corrected this one.
func (c *correction) checkNoGap(date calendar.Day, chains *folder.Chains, neighbours []neighbour) error {
	own := append(chains.Earlier(c.Link), c.Link)
	var problems problem.List
	for _, other := range neighbours {
		if other.Corrects == "" || other.date != date || folder.IsSame(other.Path, c.out) {
			continue
		}
		_, hasItsFolder := chains.Corrected(other.Link)
		isOwn := slices.ContainsFunc(own, func(l folder.Link) bool { return l.Seal == other.Seal })
		if !hasItsFolder && !isOwn {
			problems.Add(problem.In(other.Path).Problem("it corrects a folder of this night that is missing", "restore that folder, and correct the latest"))
		}
	}
	return problems.Err()
}

func (c *correction) noteLaterNight(ctx context.Context, dir string, codes []string) {
	later, err := folder.Open(dir)
	if err != nil {
		return // It has gone since it was listed.
	}
	defer later.Close()
	products, _ := folder.Rows[folder.Product](ctx, later, folder.ProductsFile) // A damaged run is for verify to find.
	for _, p := range products {
		isUntouched := p.Status == string(night.NoOpenInterest) || p.Status == string(night.NotListed)
		if isUntouched || !slices.Contains(codes, p.Product) {
			continue
		}
		what := fmt.Sprintf("%s: the later night of %s, in %s, has adjusted it again", p.Product, later.Manifest.BusinessDate, filepath.Base(later.Path))
		c.later = append(c.later, warning.New(warning.LaterNight, problem.New(what, "post these entries first, and then correct that night with the corrected exports")))
	}
}

// warn notes what only the other folders show, which a replay does not see. A config file may well give a superseded input again.
func (c *correction) warn(inputs []folder.Input, notes *night.Notes) {
	if c == nil {
		return
	}
	warnings := slices.Clone(c.later)
	for _, in := range inputs {
		if c.superseded[in.SHA256] {
			warnings = append(warnings, warning.New(warning.UndoesCorrection, problem.In(in.File).Problem(
				"an earlier correction replaced this very file, and is now undone", "leave the file out, also from --config")))
		}
	}
	for _, w := range warnings {
		notes.Warnings.Add(w)
		notes.Doubts++
	}
}
