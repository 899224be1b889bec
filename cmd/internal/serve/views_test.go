package serve

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/thesaurus"
	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/internal/dialectname"
)

func TestEveryViewAnswersUnfinishedWork(t *testing.T) {
	c := newClient(t)
	for _, search := range []string{"", " \n", "# only a comment", "(otitis or", "nothing.ti. not nothing.ti.", demoWork(t).Search} {
		for _, w := range []work{newWork(), newPageWork(), demoWork(t)} {
			w.Search = search
			for name := range views {
				if response := c.post("/v1/views/"+name, w); response.Code != http.StatusOK {
					t.Errorf("%s of %q on %q: %d %s", name, search, w.Collection, response.Code, response.Body)
				}
			}
		}
	}
	for name := range downloads {
		c.want(c.post("/v1/downloads/"+name, newWork()), http.StatusUnprocessableEntity)
		c.want(c.post("/v1/downloads/"+name, demoWork(t)), http.StatusOK)
	}
}

func TestOnlyInexactClausesAreMarkedInATranslation(t *testing.T) {
	c := newClient(t)
	w := newWork()
	// Line 1 comes out exactly as the inexact part of line 2 does.
	w.Search = "1 (glue* and nasal*).ti.\n2 (otitis or (glue* adj2 nasal*)).ti.\n3 (hear* adj2 loss*).ti.\n4 1 or 2 or 3"
	c.want(c.post("/v1/views/translation", w), http.StatusOK,
		">glue*[ti] AND nasal*[ti]</code>", ">otitis[ti] OR (<mark>glue*[ti] AND nasal*[ti]</mark>)", "and in 1 more place")
	w.Target, w.Search = "ovid", "otitis[ti] AND (glue OR ear)"
	c.want(c.post("/v1/views/translation", w), http.StatusOK, "otitis.ti. and (<mark>glue</mark> or <mark>ear</mark>)")
	w.Target, w.Search = "pubmed", "year.ti,ab,kw. or ear.ti,ab."
	if body := c.want(c.post("/v1/views/translation", w), http.StatusOK, "<mark>ear[tiab]</mark>"); strings.Contains(body, "y<mark>") {
		t.Errorf("a part of a word is marked: %s", body)
	}
}

func TestMarkingMakesTheNextPageSkipNoRecord(t *testing.T) {
	c := newClient(t)
	export := "id,title\nother,Hip\n"
	for i := range 45 {
		export += fmt.Sprintf("r%d,Otitis %[1]d\n", i)
	}
	w := c.withExport("records.csv", export)
	w.Search, w.Show = "otitis.ti.", listUnmarked
	c.want(c.post("/v1/views/records", w), http.StatusOK, "1 to 20 of 45", `value="20" id="next"`)
	for i := range 20 {
		w.Marks[fmt.Sprint("r", i)] = true
	}
	w.From = 20
	c.want(c.post("/v1/views/records", w), http.StatusOK, `data-record="r20"`, "1 to 20 of 25")
	w.Show = listMissed
	c.want(c.post("/v1/views/records", w), http.StatusOK, `data-record="other"`, "Not found", "1 to 1 of 1")
}

func TestDamagedRecordsAreNamed(t *testing.T) {
	c := newClient(t)
	w := c.withExport("export.jsonl", `{"id": "1", "title": "Otitis"}`+"\n{\"id\": \n"+`{"id": "3", "title": "Hip"}`+"\n")
	c.want(c.post("/v1/views/collection", w), http.StatusOK, "2 records", "1 damaged record", "Left out export.jsonl:2")
}

func TestRulesFollowTheMarks(t *testing.T) {
	c := newClient(t)
	w := demoWork(t)
	c.want(c.post("/v1/views/rules", w), http.StatusOK, "Also search for")
	w.Marks = map[string]bool{"r101": true, "no such record": true}
	c.want(c.post("/v1/downloads/review.html", w), http.StatusOK, "of 1 pertinent record<")
	w.Marks = map[string]bool{"r101": false}
	c.want(c.post("/v1/views/rules", w), http.StatusOK, string(noPertinent))

	w = c.withExport("undated.csv", "id,title\n1,Otitis\n")
	w.Search, w.Marks["1"], w.ByYear = "otitis.ti.", true, true
	c.want(c.post("/v1/views/rules", w), http.StatusOK, "have no dates")
}

func TestMarksOnAbsentRecordsAreReported(t *testing.T) {
	c := newClient(t)
	load := func(file string) *httptest.ResponseRecorder {
		return c.send(httptest.NewRequest(http.MethodPost, origin+"/v1/marks?collection=demo", strings.NewReader(file)))
	}
	c.want(load("t 0 r101 1\nt 0 r102 0\nt 0 x 1\n"), http.StatusOK, `"marks":{"r101":true,"r102":false}`, "not here: 1")
	c.want(load("t 0 x 1\n"), http.StatusUnprocessableEntity, "none of these records")
}

func TestARequestIsInTheExactStyleUnlessItNamesAnother(t *testing.T) {
	c := newClient(t)
	w := newWork()
	w.Search, w.Target = "gout.ti,ab.", "wos"
	noStyle := strings.NewReader(`{"search": "gout.ti,ab.", "target": "wos"}`)
	c.want(c.send(httptest.NewRequest(http.MethodPost, origin+"/v1/downloads/translation.txt", noStyle)), http.StatusOK, "TI=")
	w.Style = "usual"
	c.want(c.post("/v1/downloads/translation.txt", w), http.StatusOK, "TS=")
	w.Style = "other"
	c.want(c.post("/v1/downloads/translation.txt", w), http.StatusUnprocessableEntity, "use exact or usual")
}

func TestDatabasesAreReadAndWritten(t *testing.T) {
	c := newClient(t)
	w := newWork()
	w.Search, w.Dialect, w.Target = "exp gout/ or tophi.ti.", "ovid:embase", "ebsco:cinahl"
	c.want(c.post("/v1/views/check", w), http.StatusOK, "Embase")
	c.want(c.post("/v1/views/subrequests", w), http.StatusOK, "<code>exp gout/</code>")
	c.want(c.post("/v1/views/translation", w), http.StatusOK, `Headings <span class="badge different">`, `<span class="badge review">`)
}

func TestWhatIsCopiedMeansWhatWasTranslated(t *testing.T) {
	c := newClient(t)
	j := &job{work: newWork(), ctx: t.Context(), server: c.Server}
	j.Search = "# Ears\nexp Otitis/ [the condition]\n(glue adj2 ear).ti.\nor/1-2 [all]\nlimit 3 to english language"
	for _, target := range dialectname.All() {
		translation, err := j.translate(target, false)
		if err != nil {
			t.Fatal(err)
		}
		if translation.Platform.Platform == "" {
			continue
		}
		if pasted := translation.Pasted(); strings.Contains(pasted, "Ears") || strings.Contains(pasted, "condition") || strings.Contains(pasted, "//") {
			t.Errorf("%s is given a comment:\n%s", target, pasted)
		}
		// The platform numbers the lines as they are run.
		var history string
		for _, line := range translation.Lines {
			history += line.Label + " " + line.Text + "\n"
		}
		var meanings [2]string
		for i, text := range []string{history, translation.Output} {
			strategy, _, err := grammar.Parse("", text, grammar.Options{Dialect: target})
			if err != nil {
				t.Fatalf("%s: %v", target, err)
			}
			for _, statement := range strategy.Statements {
				meanings[i] += ast.Format(statement.Expr) + "\n"
			}
		}
		if meanings[0] != meanings[1] {
			t.Errorf("%s is given\n%swhich means\n%sand not\n%s", target, history, meanings[0], meanings[1])
		}
	}
}

func TestMeSHGivesTheWordsThatItGivesTheCommand(t *testing.T) {
	mesh, err := thesaurus.Read(thesaurus.File{Name: "mesh", Content: strings.NewReader("Grommet A;E07.1\nGrommet B;E07.2\nGrommet C;E07.3\n")})
	if err != nil {
		t.Fatal(err)
	}
	c, w := newClient(t), newPageWork()
	c.options.Thesaurus, w.Search = mesh, "gro#met.ti."
	c.want(c.post("/v1/downloads/translation.txt", w), http.StatusOK, "grommet[ti]")
}

func TestALongSearchIsCopiedAndNotLinked(t *testing.T) {
	c := newClient(t)
	w := newPageWork()
	w.Search = "gout"
	for i := range 300 {
		w.Search += fmt.Sprintf(" or word%d", i)
	}
	w.Search = "(" + w.Search + ").ti."
	c.want(c.post("/v1/views/translation", w), http.StatusOK, `href="https://pubmed.ncbi.nlm.nih.gov/advanced/"`, `data-copy-text="gout[ti] OR`)
}

func TestFindingsNameTheSearchsOwnLinesAndFoldRedundancy(t *testing.T) {
	c := newClient(t)
	w := newPageWork()
	w.Search = "Search of May\n\n11 child*.ti.\n12 (children or childhood).ti.\n13 11 or 12\n14 ct*.ti. and 13"
	body := c.want(c.post("/v1/views/check", w), http.StatusOK, "1 warning", ">Line 14<")
	if shown, folded, _ := strings.Cut(body, "<details"); strings.Contains(shown, "children") || !strings.Contains(folded, "children") {
		t.Errorf("the redundancy is not folded:\n%s", body)
	}
}

func TestTheLikeliestMissedRecordsComeFirst(t *testing.T) {
	c := newClient(t)
	export := "id,title\n"
	for i := range 30 {
		export += fmt.Sprintf("other%d,Hip fractures %[1]d\n", i)
	}
	w := c.withExport("a.csv", export+"near,Otitis in winter\nalike,Tympanostomy tubes in infants\nknown,Knee\n"+
		"p1,Otitis and grommets or tympanostomy tubes in infants\np2,Tympanostomy tubes or grommets in infants with otitis\n")
	w.Search, w.Show = "otitis.ti. and grommet*.ti.", listMissed
	order := func() string {
		var ids []string
		for _, match := range regexp.MustCompile(`data-record="(\w+)"`).FindAllStringSubmatch(c.want(c.post("/v1/views/records", w), http.StatusOK), 3) {
			ids = append(ids, match[1])
		}
		return strings.Join(ids, " ")
	}
	if got := order(); got != "near other0 other1" {
		t.Errorf("by the search alone: %s", got)
	}
	w.RankedOn = []string{"p1", "p2", "known"}
	if got := order(); got != "known alike near" {
		t.Errorf("with pertinent records: %s", got)
	}
}

func TestWorkYieldsToItsHost(t *testing.T) {
	ctx, abandon := context.WithCancel(t.Context())
	server, err := New(Options{Yield: abandon})
	if err != nil {
		t.Fatal(err)
	}
	body, _ := json.Marshal(demoWork(t))
	c := client{t, server}
	c.want(c.send(httptest.NewRequestWithContext(ctx, http.MethodPost, origin+"/v1/views/rules", bytes.NewReader(body))), http.StatusUnprocessableEntity, "canceled")
}
