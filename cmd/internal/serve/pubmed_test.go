package serve

import (
	"net/http"
	"strings"
	"testing"

	"github.com/subreq/subreq/eval"
	"github.com/subreq/subreq/internal/testpubmed"
)

func TestThePageOnPubMed(t *testing.T) {
	paths := []string{eval.PubMedPath}
	standIn := testpubmed.Start(t, testpubmed.Written())
	collection, err := eval.Open(t.Context(), paths, eval.Options{PubMed: eval.PubMedOptions{URL: standIn.URL, RequestsPerSecond: 5000, MaxRecords: 5000}})
	if err != nil {
		t.Fatal(err)
	}
	defer collection.Close()
	server, err := New(Options{Collection: collection, Paths: paths})
	if err != nil {
		t.Fatal(err)
	}
	c, w := client{t, server}, newWork()
	w.Collection, w.Search = server.own.Start.Collection, "1. Accidental Falls/\n2. exp Exercise Therapy/ or exercis*.ti,ab.\n3. 1 and 2"
	w.Marks = map[string]bool{"90000002": true, "90000004": true, "90000005": true}
	c.want(c.post("/v1/views/hits", w), http.StatusOK, `<span class="badge broader"`)
	c.want(c.post("/v1/views/rules", w), http.StatusOK, "as translated for PubMed")

	w.Show = listMissed
	if missed := c.want(c.post("/v1/views/records", w), http.StatusOK, "90000004"); strings.Contains(missed, "90000002") {
		t.Error("a record that an explosion finds is listed as missed")
	}
	w.Show, w.Search = listFound, "1. Humans/"
	c.want(c.post("/v1/views/records", w), http.StatusOK, "too many records on PubMed")
}

func TestPubMedIsAskedOnlyWhenARequestNamesIt(t *testing.T) {
	standIn := testpubmed.Start(t, testpubmed.WrittenOfSize(5))
	server, err := New(Options{PubMed: &eval.PubMedOptions{URL: standIn.URL, RequestsPerSecond: 5000}})
	if err != nil {
		t.Fatal(err)
	}
	c, w := client{t, server}, demoWork(t)
	for name := range views {
		c.want(c.post("/v1/views/"+name, w), http.StatusOK)
	}
	if requests := standIn.Requests(); len(requests) > 0 {
		t.Errorf("PubMed was asked: %v", requests)
	}
	w.Collection, w.Search, w.Marks = pubMedID, "falls.ti,ab. or fals.ti.", map[string]bool{"90000001": true}
	for name := range views {
		c.want(c.post("/v1/views/"+name, w), http.StatusOK)
	}
	c.want(c.post("/v1/views/collection", w), http.StatusOK, "PubMed: 5 records")
	c.want(newClient(t).post("/v1/views/collection", w), http.StatusUnprocessableEntity, "cannot search PubMed")
}
