package archive

import (
	"context"

	"rfactor/pipeline/internal/problem"
	"rfactor/pipeline/internal/sealed/folder"
)

// checkLinks gives each correction in an archive the faults of its link. One that was given by its own path stands alone.
func checkLinks(ctx context.Context, tasks []task) {
	chains := folder.NewChains()
	links := make([]folder.Link, len(tasks))
	for i, t := range tasks {
		if t.Type == folder.Run && ctx.Err() == nil {
			links[i] = chains.AddFolder(ctx, t.Path)
		}
	}
	for i, link := range links {
		if tasks[i].inArchive && link.Corrects != "" {
			tasks[i].linkFaults = faultsOfLink(chains, link)
		}
	}
}

func faultsOfLink(chains *folder.Chains, link folder.Link) (faults []string) {
	if _, found := chains.Corrected(link); !found {
		faults = append(faults, problem.Printable("the folder that it corrects is missing or has changed: no "+folder.SumsFile+
			" in the archive has the checksum "+string(link.Corrects)+"; restore that folder from a backup"))
	}
	if err := chains.CheckSole(link); err != nil {
		faults = append(faults, problem.Printable(err.Error()))
	}
	return faults
}
