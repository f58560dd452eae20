package replay_test

import (
	"os"
	"strings"
	"testing"

	"rfactor/pipeline"
	"rfactor/pipeline/internal/night/stage"
	"rfactor/pipeline/internal/sealed/folder"
	"rfactor/pipeline/internal/sealed/replay"
	tn "rfactor/pipeline/internal/testnight"
)

// forge changes a file of the run folder out, along with its checksum.
func forge(t *testing.T, name, old, replacement string) {
	t.Helper()
	sum := func() string {
		data, err := os.ReadFile("out/" + name)
		tn.Must(t, err)
		return string(folder.SumOfBytes(data))
	}
	before := sum()
	tn.Edit(t, "out/"+name, old, replacement)
	tn.Edit(t, "out/SHA256SUMS", before, sum())
}

func findings(t *testing.T, release string) string {
	t.Helper()
	verdict, err := replay.Verify(t.Context(), "out", release)
	tn.Must(t, err)
	return strings.Join(verdict.Findings, "\n")
}

func TestVerifyAllowsThatAnEarlierReleaseMisread(t *testing.T) {
	tn.Enter(t)
	tn.Run(t, "out")
	tn.Equal(t, []string{findings(t, pipeline.Version), findings(t, "9.0.0")}, "", "")
	forge(t, "positions.csv", "33.75", "33.76")
	tn.Contains(t, findings(t, pipeline.Version), `the replay gives "33.75"; the folder is not as the run left it`)
	tn.Contains(t, findings(t, "9.0.0"), "the checksums hold, but today's reading", `value "33.76": the replay gives "33.75"`)
}

func TestExplainFindsASeriesByEitherStrike(t *testing.T) {
	tn.Enter(t)
	tn.Run(t, "out")
	for _, strike := range []string{"45", "33,75"} {
		text, err := replay.Explain(t.Context(), "out", replay.Query{Product: "kln", Strike: strike})
		tn.Must(t, err)
		tn.Contains(t, text, "inputs/series.csv, line 3: KLN,2021-06-18,P,45.00")
		tn.Equal(t, []int{strings.Count(text, "\nSeries ")}, 1)
	}
}

func TestAlreadyDoneNeedsTheSameInputs(t *testing.T) {
	tn.Enter(t)
	tn.Run(t, "out")
	exports := []stage.Export{{Role: folder.SeriesRole, Path: "series.csv"}, {Role: folder.PositionsRole, Path: "positions.csv"}}
	done, err := replay.AlreadyDone(t.Context(), "out", tn.Agenda(t, tn.Action), exports, nil, folder.Manifest{})
	tn.Must(t, err)
	tn.Equal(t, []int{len(done.Products)}, 2)
	_, err = replay.AlreadyDone(t.Context(), "out", tn.Agenda(t, tn.Action), exports[:1], nil, folder.Manifest{})
	tn.Refused(t, err, "--positions is no longer given")
}
