package stage

import (
	"context"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"

	"golang.org/x/sync/errgroup"

	"rfactor/pipeline/internal/input/layout"
	"rfactor/pipeline/internal/input/read"
	"rfactor/pipeline/internal/input/source"
	"rfactor/pipeline/internal/night"
	"rfactor/pipeline/internal/night/action"
	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

var unsafeInName = regexp.MustCompile(`[^A-Za-z0-9_-]+`)

// Export is a table that a run is given.
type Export struct {
	Role folder.Role
	// Book is the name that --book gave it.
	Book string
	Path string
}

// Copies are the inputs as the run folder holds them.
type Copies struct {
	Inputs []folder.Input
	// Exports are their copies, open.
	Exports read.Inputs
	// Bytes is the size of the exports.
	Bytes int64
}

// Snapshot copies the exports into the draft. From here on only the copies are
// read, so the record and the results cannot part ways. A copy is named for its
// role, so that where an export lay makes no difference to the folder's bytes.
func Snapshot(ctx context.Context, draft *folder.Draft, exports []Export, notes *night.Notes) (Copies, error) {
	copies := Copies{Exports: read.Inputs{Sources: map[folder.Role]*source.Source{}}}
	sources := make([]*source.Source, len(exports))
	faults := make([]error, len(exports))
	var group errgroup.Group
	for i, e := range exports {
		group.Go(func() error {
			sources[i], faults[i] = copyExport(ctx, draft, e)
			return nil
		})
	}
	_ = group.Wait() // The errors are in faults, in a fixed order.
	for i, src := range sources {
		role, book := exports[i].Role, exports[i].Book
		copies.Exports.Add(role, book, src)
		if src != nil {
			copies.Bytes += src.Size
			copies.Inputs = append(copies.Inputs, folder.Input{Role: role, Book: book, File: src.File.Archived, SHA256: draft.Sum(src.File.Archived)})
		}
	}
	refuseSharedFiles(exports, notes)
	return copies, notes.Problems.Collect(faults...)
}

// AddActions copies the action files and their product list into the draft, and lists them before the exports.
func (c *Copies) AddActions(draft *folder.Draft, agenda *night.Agenda) error {
	var inputs []folder.Input
	var failures []error
	add := func(role folder.Role, a *action.Action) {
		id := unsafeInName.ReplaceAllString(a.ID, "_")
		name := path.Join(folder.InputsFolder, fmt.Sprintf("%s-%d-%.60s.yaml", role, len(inputs)+1, id))
		failures = append(failures, draft.WriteBytes(name, a.Bytes))
		inputs = append(inputs, folder.Input{Role: role, Action: a.ID, File: name, SHA256: draft.Sum(name)})
	}
	for _, a := range agenda.Actions {
		add(folder.ActionRole, a)
	}
	for _, w := range agenda.Withheld {
		add(folder.RoleOf(w), w.Action)
	}
	if list := agenda.List; list != nil {
		name := folder.ProductListFile(list)
		failures = append(failures, draft.WriteBytes(name, list.Bytes))
		inputs = append(inputs, folder.Input{Role: folder.ProductsRole, File: name, SHA256: draft.Sum(name)})
	}
	c.Inputs = slices.Concat(inputs, c.Inputs)
	return errors.Join(failures...)
}

// AddPosted copies into the draft the entries of the night that it corrects, so that it verifies without that folder.
func (c *Copies) AddPosted(draft *folder.Draft, entries []byte) (err error) {
	name := path.Join(folder.InputsFolder, string(folder.PostedRole)+".csv")
	if err := draft.WriteBytes(name, entries); err != nil {
		return err
	}
	c.Inputs = append(c.Inputs, folder.Input{Role: folder.PostedRole, File: name, SHA256: draft.Sum(name)})
	c.Exports.Sources[folder.PostedRole], err = draft.Source(name, name)
	return err
}

func copyExport(ctx context.Context, draft *folder.Draft, e Export) (*source.Source, error) {
	stream, err := source.OpenStream(ctx, e.Path)
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	name := path.Join(folder.InputsFolder, e.Role.Stem(e.Book)+stream.Extension())
	if err := draft.Write(name, stream.CopyTo); err != nil {
		return nil, err
	}
	return draft.Source(name, source.Name(e.Path))
}

// SealLayouts copies into the draft the layout that each export was read by. One that was given keeps its bytes.
func SealLayouts(draft *folder.Draft, tables []read.Table) (sealed []folder.Layout, err error) {
	for _, t := range tables {
		text := t.Layout.Origin.Bytes
		if t.Proposal != nil {
			text = t.Layout.Text(layout.Notes{Heading: []string{"Proposed by rfactor, since no layout was given for the " + string(t.Role) + "."}})
		}
		name := path.Join(folder.LayoutsFolder, t.Role.Stem(t.Book)+".yaml")
		if err := draft.WriteBytes(name, text); err != nil {
			return nil, err
		}
		sealed = append(sealed, folder.Layout{
			For: t.Role, Book: t.Book, File: name, SHA256: draft.Sum(name), IsProposed: t.Proposal != nil, IsEurexs: t.Grid.IsSettlementFile || t.Source.SeriesReport(),
		})
	}
	return sealed, nil
}

// refuseSharedFiles refuses one file as two books, by whatever paths it is given.
func refuseSharedFiles(exports []Export, notes *night.Notes) {
	for i, e := range exports {
		at := slices.IndexFunc(exports[:i], func(other Export) bool { return other.Book != "" && folder.IsSame(e.Path, other.Path) })
		if e.Book != "" && at >= 0 {
			notes.Refuse(problem.In("--book").With(e.Book+"="+e.Path), "the book "+exports[at].Book+" is the same file, so each position would count twice", "give each file once")
		}
	}
}
