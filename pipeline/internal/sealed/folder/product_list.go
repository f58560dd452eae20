package folder

import (
	"context"
	"path"
	"strings"

	"rfactor/pipeline/internal/eurex/products"
	"rfactor/pipeline/internal/night/action"
)

// ProductListFile returns the name of a product list's copy.
func ProductListFile(list *action.List) string {
	return path.Join(InputsFolder, string(ProductsRole)+list.Extension)
}

// ProductList returns the list that the night sealed, or nil if it had none.
func (f *Folder) ProductList(ctx context.Context) (*action.List, error) {
	in, isSealed := f.Manifest.Input(ProductsRole)
	if !isSealed || f.list != nil {
		return f.list, nil
	}
	data, err := f.readSmall(in.File)
	if err != nil {
		return nil, err
	}
	extension := strings.TrimPrefix(path.Base(in.File), string(ProductsRole))
	f.list, err = products.Read(ctx, f.Place(in.File).File, data, extension)
	return f.list, err
}

// Action reads an archived action file as its night had it, with what it took from the product list.
// With bad input it may still return as much of the action as it could read.
func (f *Folder) Action(ctx context.Context, in Input) (*action.Action, error) {
	list, err := f.ProductList(ctx)
	if err != nil {
		return nil, err
	}
	a, err := f.actionBy(ctx, in, list)
	if err != nil || in.Role != ActionRole {
		return a, err
	}
	for _, applied := range f.Manifest.Actions {
		if applied.ID == in.Action {
			return a.Among(applied.FromList)
		}
	}
	return a, nil
}

// Actions reads the files of the actions that were carried out, each as [Folder.Action] does.
func (f *Folder) Actions(ctx context.Context) (actions []*action.Action, err error) {
	for _, in := range f.Manifest.Inputs {
		if in.Role != ActionRole {
			continue
		}
		a, err := f.Action(ctx, in)
		if err != nil {
			return nil, err
		}
		actions = append(actions, a)
	}
	return actions, nil
}

func (f *Folder) actionBy(ctx context.Context, in Input, list *action.List) (*action.Action, error) {
	src, err := f.Source(in.File)
	if err != nil {
		return nil, err
	}
	defer src.Close()
	return list.Read(ctx, src, in.Action)
}
