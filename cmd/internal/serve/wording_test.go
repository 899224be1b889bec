package serve

import (
	"net/http"
	"os"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/internal/realdata"
)

func TestAdviceIsWordedForThePage(t *testing.T) {
	for message, want := range map[string]string{
		"its name is searched as words (--thesaurus adds entry terms)": "Its name is searched as words (with MeSH added, subreq adds entry terms).",
		"look it up, and give it with --headings":                      "Look it up, and put it in your table of headings.",
		"Scopus ran OR first (see --scopus-order)":                     "Scopus ran OR first.",
		"add a line that combines them, or pick one with --line":       "Add a line that combines them.",
		"this is too much; raise --max-records":                        "This is too much.",
		"add `)` after `ear --wax`, and then `glue`":                   "Add “)” after “ear --wax”, and then “glue”.",
		`the phrase "ear; nose --throat" is odd`:                       `The phrase "ear; nose --throat" is odd.`,
	} {
		if got := sentence(message); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

// ownWords is the text of a view, without what it quotes of the user's search.
func ownWords(view string) (text string) {
	quoting := 0
	for tokens := html.NewTokenizer(strings.NewReader(view)); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); {
		case token.Type == html.StartTagToken && token.Data == "code":
			quoting++
		case token.Type == html.EndTagToken && token.Data == "code":
			quoting--
		case token.Type == html.TextToken && quoting == 0:
			text += token.Data
		}
	}
	return text
}

func TestPublishedSearchesGetNoAdviceForTheCommandLine(t *testing.T) {
	commandLine := regexp.MustCompile(".{0,60}(`|[ (]--[a-z]{3}|subreq (check|mesh|rewrite|translate)).{0,30}")
	c := newClient(t)
	for _, path := range realdata.Glob(t, "strategies/*/*") {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		searches, err := grammar.ReadSearches(path, strings.NewReader(string(content)))
		if err != nil || strings.Contains(searches[0].Text, "`") {
			continue
		}
		w := demoWork(t)
		w.Search, w.Target = searches[0].Text, grammar.Embase
		for _, view := range []string{"check", "translation", "figures"} {
			if found := commandLine.FindString(ownWords(c.want(c.post("/v1/views/"+view, w), http.StatusOK))); found != "" {
				t.Errorf("%s: %s: %s", path, view, found)
			}
		}
	}
}
