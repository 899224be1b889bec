package serve

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/judgment"
	"github.com/subreq/subreq/eval/thesaurus"
	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/rewrite/feedback"
)

// work is what the user has typed and chosen. Browsers store it under these
// keys, so keys are only ever added.
type work struct {
	Search string `json:"search"`
	// Dialect and NewDialect are detected if they are empty.
	Dialect ast.Dialect `json:"dialect"`
	// Targets are the databases to translate for, and Target is the one to show in full.
	Targets []ast.Dialect `json:"targets"`
	Target  ast.Dialect   `json:"target"`
	Style   grammar.Style `json:"style"`
	OneLine bool          `json:"one_line"`
	// Headings is the user's table of headings, as CSV.
	Headings string `json:"headings"`
	// MeSH is the id of the user's MeSH, or empty.
	MeSH       string      `json:"mesh"`
	NewSearch  string      `json:"new_search"`
	NewDialect ast.Dialect `json:"new_dialect"`
	// Collection is the id of the records, or empty.
	Collection string `json:"collection"`
	// PubMed is the page's switch. While it is on, the page sends "pubmed" as the collection.
	PubMed bool `json:"pubmed"`
	// Marks says of each marked record whether it is pertinent.
	Marks map[string]bool `json:"marks"`
	// Maybe lists the records that the user has seen and not decided on.
	Maybe                []string `json:"maybe"`
	UnmarkedNotPertinent bool     `json:"unmarked_not_pertinent"`
	// Show chooses the records to list, and From is the place of the first.
	Show listing `json:"show"`
	From int     `json:"from"`
	// RankedOn are the records that were pertinent when the user began on the list of missed ones.
	// Later marks leave its order as it is, so that turning the page skips none.
	RankedOn []string      `json:"ranked_on"`
	ByYear   bool          `json:"by_year"`
	Goal     feedback.Goal `json:"goal"`
	// KeepRecall is a share, and counts only for the goal precision.
	KeepRecall float64 `json:"keep_recall"`
	// Struck holds the text of each rule that the user does not want, and Adopted that of each suggestion that they do.
	Struck  []string `json:"struck"`
	Adopted []string `json:"adopted"`
}

// newWork has the defaults of a request. Programs rely on its exact style.
func newWork() work {
	return work{
		Target: grammar.PubMed, Style: grammar.ExactStyle, Show: listFound, Goal: feedback.Balance, KeepRecall: feedback.DefaultKeepRecall,
		Marks: map[string]bool{}, Targets: []ast.Dialect{}, Maybe: []string{}, RankedOn: []string{}, Struck: []string{}, Adopted: []string{},
	}
}

// newPageWork is what the page starts with.
func newPageWork() work {
	w := newWork()
	w.Style, w.OneLine = grammar.UsualStyle, true
	w.Target, w.Targets = "", []ast.Dialect{grammar.PubMed, "ovid:medline", grammar.Embase, grammar.Cochrane, grammar.WoS}
	return w
}

// The names that messages, patches and reviews give the two texts.
const searchName, newSearchName = "search.txt", "new-search.txt"

// job is one request with its work.
type job struct {
	work
	ctx    context.Context
	server *Server
	// records is nil if the work has no collection.
	records *shelved
	// mesh is nil if there is none.
	mesh *thesaurus.Thesaurus
}

type parsed struct {
	strategy    *ast.Strategy
	diagnostics []ast.Diagnostic
	err         error
}

// withJob answers a request whose body is the work.
func (s *Server) withJob(respond func(*job) (answer, error)) http.Handler {
	return s.bounded(s.working, s.limits.workBytes, func(r *http.Request) (answer, error) {
		// Only once the body is read to its end does the server notice a browser that leaves.
		body, err := io.ReadAll(r.Body)
		if err != nil {
			return answer{}, err
		}
		j := &job{work: newWork(), ctx: r.Context(), server: s}
		if err := json.Unmarshal(body, &j.work); err != nil {
			return answer{}, refusal{http.StatusBadRequest, "the request cannot be read: " + err.Error()}
		}
		if j.mesh, err = s.meshNamed(j.MeSH); err != nil {
			return answer{}, err
		}
		if j.Collection != "" {
			if j.records, err = s.recordsNamed(j.ctx, j.Collection, j.mesh); err != nil {
				return answer{}, err
			}
		}
		return respond(j)
	})
}

// lack says what the user has to do before there is anything to show. It is no failure of a view.
type lack string

func (l lack) Error() string { return string(l) }

const (
	noSearch    lack = "Paste a search to begin."
	noNewSearch lack = "Paste the new version beside your search. The two may be in different dialects."
	noRecords   lack = "Add an export under Records first."
	noPertinent lack = "Mark at least one record as pertinent under Records first. The more you mark, the better the rules."
)

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

func (j *job) strategy() (*ast.Strategy, error) {
	strategy, _, err := j.parse()
	return strategy, err
}

func (j *job) parse() (*ast.Strategy, []ast.Diagnostic, error) {
	if isBlank(j.Search) {
		return nil, nil, noSearch
	}
	p, err := j.server.memos.parses.get(j.ctx, basisOf(j.Search, j.Dialect), func() (p parsed, _ error) {
		p.strategy, p.diagnostics, p.err = grammar.Parse(searchName, j.Search, j.reading())
		return p, nil
	})
	return p.strategy, slices.Clone(p.diagnostics), cmp.Or(err, p.err)
}

// soundStrategy is for a view that stands below another, which shows the errors.
func (j *job) soundStrategy() (*ast.Strategy, error) {
	strategy, err := j.strategy()
	if _, broken := errors.AsType[*ast.SourceError](err); broken {
		return nil, lack("This appears once the search has no errors.")
	}
	return strategy, err
}

func (j *job) reading() grammar.Options { return grammar.Options{Dialect: j.Dialect} }

// thesaurus is nil, and no nil pointer, if there is none.
func (j *job) thesaurus() ast.Thesaurus {
	if j.mesh == nil {
		return nil
	}
	return j.mesh
}

func (j *job) unjudged() judgment.Unjudged {
	if j.UnmarkedNotPertinent {
		return judgment.Nonrelevant
	}
	return judgment.Ignore
}

// judgments are the marks on the records that the collection has.
func (j *job) judgments() (*judgment.Set, error) {
	if j.records == nil {
		return nil, noRecords
	}
	ids := map[bool][]string{}
	for _, id := range slices.Sorted(maps.Keys(j.Marks)) {
		ids[j.Marks[id]] = append(ids[j.Marks[id]], id)
	}
	present, _, err := judgment.New(ids[true], ids[false]).Within(j.ctx, j.records.Collection)
	return present, err
}
