package serve

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"strings"

	"github.com/subreq/subreq/eval/judgment"
	"github.com/subreq/subreq/eval/record"
	"github.com/subreq/subreq/eval/thesaurus"
	"github.com/subreq/subreq/internal/sample"
)

const demoID = "demo"

// demoWorkspace has the sample, marked and ready to improve.
func demoWorkspace() (workspace, error) {
	alert, alertErr := fs.ReadFile(sample.Files(), sample.Alert)
	qrels, qrelsErr := fs.ReadFile(sample.Files(), sample.Judgments)
	judgments, judgmentsErr := judgment.Parse(sample.Judgments, qrels, judgment.Options{})
	start := newPageWork()
	start.Search, start.Collection, start.Marks, start.ByYear = string(alert), demoID, marksOf(judgments), true
	start.NewSearch = strings.Replace(start.Search, "ventilation", "tympanostomy", 1)
	return workspace{Name: "demo", Start: start}, errors.Join(alertErr, qrelsErr, judgmentsErr)
}

// demoRecords reads the sample when it is first asked for, so that the page starts without it.
func (s *Server) demoRecords(ctx context.Context, mesh *thesaurus.Thesaurus) (*shelved, error) {
	records, err := s.memos.demo.get(ctx, demoID, func() (*shelved, error) {
		empty, err := s.noExports()
		if err != nil {
			return nil, err
		}
		// The user's columns are not the sample's.
		return empty.extended(ctx, samplePeriods, record.ReadOptions{})
	})
	if err != nil {
		return nil, err
	}
	return records.with(mesh), nil
}

func samplePeriods(yield func(upload, error) bool) {
	for _, name := range sample.Periods() {
		data, err := fs.ReadFile(sample.Files(), name)
		if !yield(upload{name, bytes.NewReader(data)}, err) {
			return
		}
	}
}
