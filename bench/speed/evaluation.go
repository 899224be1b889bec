package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval"
	"github.com/subreq/subreq/grammar"
)

func (b *bench) open(ctx context.Context, records int, exports ...string) (*eval.Collection, error) {
	path, err := b.index(ctx, records)
	if err != nil {
		return nil, err
	}
	return b.openPaths(ctx, append(exports, path)...)
}

func (b *bench) openPaths(ctx context.Context, paths ...string) (*eval.Collection, error) {
	mesh, err := b.thesaurus()
	if err != nil {
		return nil, err
	}
	return eval.Open(ctx, paths, eval.Options{Thesaurus: mesh})
}

// evaluate counts the result of each strategy on the corpus's first records. Before each pass it gives a peer its turn.
func (b *bench) evaluate(ctx context.Context, records int, strategies []*ast.Strategy, peersTurn func() error) (hits []int, seconds []float64, err error) {
	collection, err := b.open(ctx, records)
	if err != nil {
		return nil, nil, err
	}
	defer collection.Close()
	progressf("searching %d records", records)
	hits = make([]int, len(strategies))
	seconds, err = fastest(1+len(strategies), 0, func(piece int) error {
		if piece == 0 {
			return peersTurn()
		}
		i := piece - 1
		counts, err := collection.Count(ctx, strategies[i].Result().Expr)
		copy(hits[i:], counts)
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	return hits, seconds[1:], nil
}

func (b *bench) evaluation(ctx context.Context) error {
	all, broken, err := b.strategies(grammar.Ovid, grammar.PubMed)
	if err != nil {
		return err
	}
	r := race{leftOut: broken}
	strategies, theirs, err := b.startLucene(ctx, all, &r.leftOut)
	if err != nil {
		return err
	}
	// The two take turns, since a machine's speed changes from one minute to the next.
	hits, seconds, err := b.evaluate(ctx, b.records, strategies, theirs.pass)
	if err := errors.Join(err, theirs.stop()); err != nil {
		return err
	}
	var disagreements []string
	var withoutReuse race
	for i, strategy := range strategies {
		name, agreeing := strategy.Source.Name, theirs.timesOf(i, hits[i])
		if len(agreeing) == 0 {
			disagreements = append(disagreements, fmt.Sprintf("%s (%d, Lucene %d)", name, hits[i], theirs.passes[0].Outcomes[i][0].Hits))
			continue
		}
		r.add(name, seconds[i], slices.Min(agreeing))
		if !reusesLine(strategy) {
			withoutReuse.add(name, seconds[i], slices.Min(agreeing))
		}
	}
	b.printEvaluation(&r, &withoutReuse)
	fmt.Printf("\nThe peer is %s.\n", theirs.passes[0].Setting)
	if len(disagreements) > 0 {
		return fmt.Errorf("the hit counts differ: %v", disagreements)
	}
	return r.write(b.cached("evaluation.tsv"))
}

// reusesLine reports whether the result needs a line twice. subreq evaluates that once, and Lucene each time.
func reusesLine(strategy *ast.Strategy) bool {
	reuses, used := false, map[*ast.Statement]bool{}
	ast.Walk(strategy.Result().Expr, func(n ast.Node) bool {
		if ref, isRef := n.(*ast.Ref); isRef {
			reuses = reuses || used[ref.Target]
			used[ref.Target] = true
		}
		return !reuses
	})
	return reuses
}

func (b *bench) printEvaluation(r, withoutReuse *race) {
	table(fmt.Sprintf("Counting the hits of %d strategies, equal on both sides, in %d synthetic records on %d threads",
		len(r.names), b.records, runtime.GOMAXPROCS(0)), "Measure", "subreq", "Lucene", "Times faster")
	speedUps := r.speedUps()
	worst := slices.Index(speedUps, slices.Min(speedUps))
	printMean("Geometric mean", r)
	printMean(fmt.Sprintf("Geometric mean of the %d that reuse no line", len(withoutReuse.names)), withoutReuse)
	row("Lowest ratio ("+r.names[worst]+")", duration(r.ours[worst]), duration(r.theirs[worst]), times(speedUps[worst]))
	summarize := func(measure string, of func([]float64) float64) {
		row(measure, duration(of(r.ours)), duration(of(r.theirs)), times(of(r.theirs)/of(r.ours)))
	}
	summarize("Median", median)
	summarize("Slowest", slices.Max)
	summarize("All together", sum)
	r.leftOut.print()
}

func printMean(measure string, r *race) {
	row(measure, duration(geometricMean(r.ours)), duration(geometricMean(r.theirs)), times(geometricMean(r.speedUps())))
}
