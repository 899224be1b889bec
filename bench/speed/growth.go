package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/internal/textfile"
)

func (b *bench) growth(ctx context.Context) error {
	strategies, _, err := b.strategies(grammar.Ovid, grammar.PubMed)
	if err != nil {
		return err
	}
	_, small, err := b.evaluate(ctx, b.records/10, strategies, func() error { return nil })
	if err != nil {
		return err
	}
	_, large, err := b.evaluate(ctx, b.records, strategies, func() error { return nil })
	if err != nil {
		return err
	}
	table("Growth", "Work", "Time", "Compared with", "Ratio")
	growthRow(fmt.Sprintf("Counting %d strategies in %d records", len(strategies), b.records), sum(large), sum(small))
	if err := b.growLength(ctx); err != nil {
		return err
	}
	return b.growMigration(ctx, strategies)
}

func growthRow(work string, whole, tenth float64) {
	row(work, duration(whole), "a tenth: "+duration(tenth), times(whole/tenth))
}

// growLength compares the longest real search with the mean of its tenths.
func (b *bench) growLength(ctx context.Context) error {
	file, err := textfile.Read(filepath.Join(b.data, "strategies", "scopus", "elsevier-SDG14.txt"))
	if err != nil {
		return err
	}
	texts, err := wholeAndTenths(file.Text)
	if err != nil {
		return err
	}
	collection, err := b.open(ctx, b.records)
	if err != nil {
		return err
	}
	defer collection.Close()
	measure := func(work string, run func(text string) error) error {
		seconds, err := fastest(len(texts), 100*time.Millisecond, func(i int) error { return run(texts[i]) })
		if err == nil {
			growthRow(fmt.Sprintf("%s a Scopus search of %d kB", work, len(file.Text)/1000), seconds[0], sum(seconds[1:])/10)
		}
		return err
	}
	if err := measure("Translating", func(text string) error { return translate(text, grammar.Scopus, grammar.PubMed) }); err != nil {
		return err
	}
	return measure("Reading and counting", func(text string) error {
		strategy, _, err := grammar.Parse(file.Name, text, grammar.Options{Dialect: grammar.Scopus})
		if err == nil {
			_, err = collection.Count(ctx, strategy.Result().Expr)
		}
		return err
	})
}

// wholeAndTenths returns a Scopus search, and ten searches among which its
// parts are split.
func wholeAndTenths(text string) ([]string, error) {
	strategy, _, err := grammar.Parse("search", text, grammar.Options{Dialect: grammar.Scopus})
	if err != nil {
		return nil, err
	}
	var tenths [10][]string
	var sizes [10]int
	ast.Walk(strategy.Result().Expr, func(n ast.Node) bool {
		span := n.Place()
		if _, negated := n.(*ast.Not); negated || span.End-span.Start > len(text)/10 {
			return true
		}
		shortest := slices.Index(sizes[:], slices.Min(sizes[:]))
		tenths[shortest] = append(tenths[shortest], "("+text[span.Start:span.End]+")")
		sizes[shortest] += span.End - span.Start
		return false
	})
	texts := []string{text}
	for _, alternatives := range tenths {
		texts = append(texts, strings.Join(alternatives, " OR "))
	}
	return texts, nil
}

// growMigration runs migrate on a table that repeats the real strategies.
func (b *bench) growMigration(ctx context.Context, strategies []*ast.Strategy) error {
	folder, err := os.MkdirTemp(b.cache, "migration")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	var seconds []float64
	for _, searches := range []int{b.searches, b.searches / 10} {
		rows := [][]string{{"name", "dialect", "search"}}
		for i := range searches {
			strategy := strategies[i%len(strategies)]
			rows = append(rows, []string{fmt.Sprint("search-", i), string(strategy.Dialect), strategy.Source.Text})
		}
		var sheet bytes.Buffer
		if err := csv.NewWriter(&sheet).WriteAll(rows); err != nil {
			return err
		}
		path := filepath.Join(folder, fmt.Sprint(searches))
		if err := os.WriteFile(path+".csv", sheet.Bytes(), 0o666); err != nil {
			return err
		}
		p, err := b.subreq(ctx, "migrate", path+".csv", "--to", "embase", "--out", path)
		if err != nil {
			return err
		}
		seconds = append(seconds, p.seconds)
	}
	growthRow(fmt.Sprintf("`migrate` of %d searches", b.searches), seconds[0], seconds[1])
	return nil
}
