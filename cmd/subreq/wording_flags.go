package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval"
	"github.com/subreq/subreq/eval/thesaurus"
	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/grammar/headings"
	"github.com/subreq/subreq/internal/atomicfile"
	"github.com/subreq/subreq/internal/words"
)

// wordingFlags name where a translation finds the target's headings and real words.
type wordingFlags struct {
	collectionFlags `embed:""`
	Headings        string `placeholder:"FILE" help:"Your table of headings across thesauri."`
	ListHeadings    string `placeholder:"FILE" help:"Write that table as CSV, with an empty cell for each heading to look up."`
}

// wording is what wordingFlags name, opened.
type wording struct {
	ctx       context.Context
	thesaurus *thesaurus.Thesaurus
	table     *headings.Table
	listPath  string
	// collection may be nil.
	collection *eval.Collection

	// asking guards the rest, since a migration translates in parallel.
	asking sync.Mutex
	// fitting keeps the answers by their pattern, and failure is the first error in asking for one.
	fitting map[string][]string
	failure error
}

// openWording returns a wording, which the caller finishes or closes.
func (f *wordingFlags) openWording(term *terminal) (_ *wording, err error) {
	w := &wording{ctx: term.ctx, table: new(headings.Table), listPath: f.ListHeadings, fitting: map[string][]string{}}
	if err := f.checkListPath(); err != nil {
		return nil, err
	}
	if f.Headings != "" {
		if w.table, err = headings.Load(f.Headings); err != nil {
			return nil, err
		}
	}
	if len(f.Thesaurus) > 0 {
		if w.thesaurus, err = f.sharedThesaurus(); err != nil {
			return nil, err
		}
	}
	if len(f.Collection) > 0 {
		w.collection, err = f.openCollection(term)
	}
	return w, err
}

// checkListPath keeps a new table from replacing work that it would not hold.
func (f *wordingFlags) checkListPath() error {
	if f.ListHeadings == "" {
		return nil
	}
	if strings.EqualFold(filepath.Ext(f.ListHeadings), ".xlsx") {
		return fmt.Errorf("%s: --list-headings writes CSV: name a .csv file", f.ListHeadings)
	}
	existing, err := os.Stat(f.ListHeadings)
	if isNew := err != nil || existing.Size() == 0; isNew {
		return nil
	}
	if read, err := os.Stat(f.Headings); err == nil && os.SameFile(existing, read) {
		return nil
	}
	return fmt.Errorf("%s exists: name it with --headings too to add to it, or name a new file", f.ListHeadings)
}

func (w *wording) addTo(options grammar.WriteOptions) grammar.WriteOptions {
	options.Headings = w.table
	if w.thesaurus != nil {
		options.Thesaurus, options.Words = w.thesaurus, grammar.LexiconOf(w.thesaurus.Names())
	}
	if w.collection != nil {
		options.Words = w
	}
	return options
}

// Fitting lists the words of titles and abstracts that fit a pattern, the most frequent first.
func (w *wording) Fitting(pattern ast.Word) []string {
	term := &ast.Term{Fields: ast.Title | ast.Abstract, Words: []ast.Word{pattern}}
	key := ast.Format(term)
	w.asking.Lock()
	defer w.asking.Unlock()
	if _, asked := w.fitting[key]; !asked {
		w.fitting[key] = w.wordsFound(term)
	}
	return slices.Clone(w.fitting[key])
}

func (w *wording) wordsFound(term *ast.Term) []string {
	const mostRecords = 2000
	ids, err := someHits(w.ctx, w.collection, term)
	w.failure = cmp.Or(w.failure, err)
	counts := map[string]int{}
	for r, err := range w.collection.Stream(w.ctx, ids[:min(len(ids), mostRecords)]) {
		w.failure = cmp.Or(w.failure, err)
		for _, word := range words.Split(r.Title + " " + r.Abstract) {
			if words.Fits(term.Words[0], word) {
				counts[word]++
			}
		}
	}
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], strings.Compare(a, b)) })
}

func (w *wording) close() error {
	if w.collection == nil {
		return nil
	}
	return errors.Join(w.failure, w.collection.Close())
}

// finish closes the wording, and lists the headings that the translations want looked up if that was asked for.
func (w *wording) finish(translations ...*grammar.Translation) error {
	if err := w.close(); err != nil || w.listPath == "" {
		return err
	}
	for _, translation := range translations {
		w.table.Add(translation.Lookups...)
	}
	return atomicfile.Stream(w.listPath, w.table.Write)
}
