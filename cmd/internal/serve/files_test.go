package serve

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/subreq/subreq/internal/realdata"
	"github.com/subreq/subreq/internal/testdoc"
	"github.com/subreq/subreq/internal/textfile"
)

func TestAddedExportsGiveWhatAllAtOnceDo(t *testing.T) {
	files := []string{"a.csv", "id,pmid,title\n1,11,Ear\n2,12,Nose\n3,14,Ear wax\n", "b.csv", "id,pmid,title,abstract\n7,11,Ear,Glue\n2,13,Throat and ear,\nx,,,,,too many\n"}
	c, other := newClient(t), newClient(t)
	first := c.withExport(files[0], files[1])
	added := c.workOf(c.uploadTo("/v1/records?after="+first.Collection, files[2:]...))
	atOnce := other.workOf(other.uploadTo("/v1/records", files...))
	if added.Collection != atOnce.Collection {
		t.Fatal("the ids of the collections differ")
	}
	added.Search, first.Search = "ear.ti.", "ear.ti."
	for _, path := range []string{"/v1/downloads/found.csv", "/v1/views/collection", "/v1/views/records"} {
		if got, want := c.want(c.post(path, added), http.StatusOK), other.want(other.post(path, added), http.StatusOK); got != want {
			t.Errorf("%s:\n got %s\nwant %s", path, got, want)
		}
	}
	// Marks that browsers have stored name a renamed record in this way.
	c.want(c.post("/v1/views/records", added), http.StatusOK, `data-record="001:2"`, "Glue")
	c.want(c.post("/v1/views/collection", added), http.StatusOK, "4 records", "1 duplicate", "b.csv:4")

	c.want(c.uploadTo("/v1/records?after="+first.Collection, "c.txt", "Dear reader"), http.StatusUnprocessableEntity, "c.txt")
	c.want(c.post("/v1/views/records", first), http.StatusOK, "1 to 2 of 2")
	c.want(c.uploadTo("/v1/records?after=lost", files[2:]...), http.StatusGone)
}

func TestALaterExportWithdrawsARecord(t *testing.T) {
	c := newClient(t)
	first := c.withExport("a.nbib", "PMID- 11\nTI  - Ear\n\nPMID- 12\nTI  - Nose\n")
	w := c.workOf(c.uploadTo("/v1/records?after="+first.Collection, "update.xml", "<PubmedArticleSet><DeleteCitation><PMID>11</PMID></DeleteCitation></PubmedArticleSet>"))
	w.Show = listAll
	c.want(c.post("/v1/views/records", w), http.StatusOK, "Nose", "1 to 1 of 1")
}

func (c client) kindOfFile(content string) fileKind {
	c.Helper()
	const sent = 256 << 10
	if !strings.HasPrefix(content, "PK") {
		content = content[:min(len(content), sent)]
	}
	var answer struct{ Kind fileKind }
	if err := json.Unmarshal([]byte(c.want(c.postFile("/v1/kind", content), http.StatusOK)), &answer); err != nil {
		c.Fatal(err)
	}
	return answer.Kind
}

func TestADroppedFileIsTakenForWhatItHolds(t *testing.T) {
	c := newClient(t)
	for content, want := range map[string]fileKind{
		"Otitis;C09.218.705\n":                      meshFile,
		"*NEWRECORD\nMH = Otitis\n":                 meshFile,
		"<DescriptorRecordSet>\n<DescriptorRecord>": meshFile,
		"id;title\n1;Otitis\n":                      exportFile,
		"TY  - JOUR\nTI  - Otitis\nER  -\n":         exportFile,
		"mesh,emtree\nOtitis,otitis\n":              headingsFile,
		"pmid,decision\n11,include\n":               marksFile,
		"t 0 11 1\n":                                marksFile,
		"1 exp Otitis/\n2 ear.ti,ab.\n3 1 or 2\n":   otherFile,
		"#1\tvitamin\tB12\n#2\t#1 and deficiency\n": otherFile,
	} {
		for _, encoding := range []textfile.Encoding{{}, {Charset: textfile.UTF16LE, BOM: true}, {BOM: true, Gzip: true}} {
			saved, err := textfile.File{Encoding: encoding}.Encode(strings.ReplaceAll(content, "\n", "\r\n"))
			if got := c.kindOfFile(string(saved)); err != nil || got != want {
				t.Errorf("%q as %+v is %s, want %s (%v)", content, encoding, got, want, err)
			}
		}
	}
	if got := c.kindOfFile(string(testdoc.Word(t, testdoc.Paragraph("otitis.ti."), "", ""))); got != otherFile {
		t.Errorf("a Word file is %s", got)
	}
	if got := c.kindOfFile(""); got != otherFile {
		t.Errorf("an empty file is %s", got)
	}
}

func TestRealFilesAreTakenForWhatTheyHold(t *testing.T) {
	c := newClient(t)
	for pattern, kinds := range map[string][]fileKind{
		"strategies/*/*": {otherFile, marksFile}, "exports/*": {exportFile}, "medline/*": {exportFile}, "reviews/*/records*": {exportFile},
		"reviews/*/*.qrels": {marksFile}, "mesh/*.bin": {meshFile}, "mesh/*.xml*": {meshFile},
	} {
		for _, path := range realdata.Glob(t, pattern) {
			content, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if got := c.kindOfFile(string(content)); !slices.Contains(kinds, got) && filepath.Base(path) != "counts.tsv" {
				t.Errorf("%s is %s", path, got)
			}
		}
	}
}

func TestDroppedMeSHIsUsedAndAskedForAgain(t *testing.T) {
	c := newClient(t)
	kept := c.want(c.uploadTo("/v1/mesh", "a.bin", "Ear Diseases;C09.218\nOtitis;C09.218.705\n", "q.bin", "*NEWRECORD\nSH = surgery\n"), http.StatusOK)
	w := c.withExport("ear.csv", "id,title,mesh\n1,Earache,Otitis\n")
	w.Search = "exp Ear Diseases/"
	c.want(c.post("/v1/views/records", w), http.StatusOK, "no such records")
	w.MeSH = c.workOf(c.postFile("/v1/thesaurus", kept)).MeSH
	c.want(c.post("/v1/views/records", w), http.StatusOK, "Earache")
	if response := newClient(t).post("/v1/views/check", w); response.Code != http.StatusGone || response.Header().Get("Subreq-Lacks") != "mesh" {
		t.Errorf("a new server answers %d, %v", response.Code, response.Header())
	}
	c.want(c.postFile("/v1/thesaurus", kept[:len(kept)-1]), http.StatusUnprocessableEntity, "add NLM's file again")
	c.want(c.uploadTo("/v1/mesh", "q.bin", "*NEWRECORD\nSH = surgery\n"), http.StatusUnprocessableEntity, "no headings")
	c.want(c.uploadTo("/v1/mesh", "a.bin", "Ear;C09\nDear reader\n"), http.StatusUnprocessableEntity, "a.bin:2")
}

func TestMaybeGoesOutAndComesBack(t *testing.T) {
	c := newClient(t)
	for _, marks := range []map[string]bool{{}, {"r102": false, "r103": true}} {
		w := demoWork(t)
		w.Marks, w.Maybe = marks, []string{"r101"}
		loaded := c.workOf(c.postFile("/v1/marks?collection=demo", c.want(c.post("/v1/downloads/marks.csv", w), http.StatusOK)))
		if got, want := fmt.Sprint(loaded.Marks, loaded.Maybe), fmt.Sprint(w.Marks, w.Maybe); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// BenchmarkAddingAnExport sets the adding of 84 records to 17,733 beside the reading of all of them.
func BenchmarkAddingAnExport(b *testing.B) {
	var medline []string
	for _, path := range realdata.Glob(b, "medline/*") {
		content, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		medline = append(medline, filepath.Base(path), string(content))
	}
	export := "id,title,abstract\n"
	for i := range 84 {
		export += fmt.Sprintf("new%d,Otitis %[1]d,%s\n", i, strings.Repeat("Grommets for glue ear. ", 60))
	}
	c := newClient(b)
	b.Run("at-once", func(b *testing.B) {
		for b.Loop() {
			c.want(c.uploadTo("/v1/records", append(medline, "new.csv", export)...), http.StatusOK)
		}
	})
	b.Run("added", func(b *testing.B) {
		earlier := c.workOf(c.uploadTo("/v1/records", medline...)).Collection
		for b.Loop() {
			c.want(c.uploadTo("/v1/records?after="+earlier, "new.csv", export), http.StatusOK)
		}
	})
}
