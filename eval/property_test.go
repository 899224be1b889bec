package eval_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/bits-and-blooms/bitset"
	"pgregory.net/rapid"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval"
	"github.com/subreq/subreq/eval/record"
	"github.com/subreq/subreq/internal/gen"
	"github.com/subreq/subreq/internal/property"
)

func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

func matching(search ast.Node, records []record.Record, thesaurus ast.Thesaurus) []string {
	var ids []string
	for i := range records {
		if eval.Match(search, &records[i], thesaurus) {
			ids = append(ids, records[i].ID)
		}
	}
	return ids
}

func TestCollectionAgreesWithMatch(t *testing.T) {
	var seen selectivity
	property.Check(t, 150, func(t *rapid.T) {
		language := gen.Full()
		if !rapid.Bool().Draw(t, "all words") {
			language.Words = language.Words[:3]
		}
		records := language.Records().Draw(t, "records")
		batch := rapid.SliceOf(language.Literal()).Draw(t, "literals")
		strategy := language.Strategy(0, 12).Draw(t, "strategy")
		t.Log(gen.Lines(strategy))
		// Backwards, a shared line is first run for only some of the records.
		for _, statement := range slices.Backward(strategy.Statements) {
			batch = append(batch, statement.Ref())
		}
		checkAgreement(t, records, batch, &seen)
	})
	seen.check(t)
}

// With few words, phrases and proximities match in many overlapping ways.
func TestProximitiesAgreeWithMatch(t *testing.T) {
	language := gen.Language{Words: []string{"pain", "child", "graft"}}
	var seen selectivity
	property.Check(t, 60, func(t *rapid.T) {
		records := language.Records().Draw(t, "records")
		batches := rapid.SliceOf(rapid.SliceOf(language.Proximity(ast.Abstract))).Draw(t, "proximities")
		checkAgreement(t, records, slices.Concat(batches...), &seen)
	})
	seen.check(t)
}

// Among many records with no text, those in play soon get few, and lists are skipped through.
func TestCollectionAgreesWithMatchOnScatteredRecords(t *testing.T) {
	const apart = 50
	language := gen.Full()
	filled, records := language.Sample(300, 1), make([]record.Record, 300*apart)
	for i := range records {
		records[i].ID = "empty" + strconv.Itoa(i)
		if i%apart == 0 {
			records[i] = filled[i/apart]
		}
	}
	collection := must(eval.New(records, eval.Options{Thesaurus: gen.Thesaurus{}}))
	var seen selectivity
	property.Check(t, 20, func(t *rapid.T) {
		strategy := language.Strategy(4, 12).Draw(t, "strategy")
		t.Log(gen.Lines(strategy))
		var batch []ast.Node
		for _, statement := range slices.Backward(strategy.Statements) {
			condition := language.Literal().Draw(t, "condition")
			batch = append(batch, ast.AllOf(condition, statement.Ref()), ast.AnyOf(condition, statement.Ref()), statement.Ref())
		}
		var sample []string
		for _, r := range rapid.SliceOfN(gen.Evenly(filled), 1, 20).Draw(t, "sample") {
			sample = append(sample, r.ID)
		}
		counts, matches := must(collection.Count(t.Context(), batch...)), must(collection.Matches(t.Context(), sample, batch...))
		for i, search := range batch {
			want := matching(search, filled, gen.Thesaurus{})
			count := len(want) + len(matching(search, records[1:2], gen.Thesaurus{}))*(len(records)-len(filled))
			if counts[i] != count {
				t.Fatalf("%s: counted %d, want %d", ast.Format(search), counts[i], count)
			}
			checkMatches(t, search, matches[i], sample, want)
			seen.add(len(want), len(filled))
		}
	})
	seen.check(t)
}

func checkMatches(t *rapid.T, search ast.Node, matches *bitset.BitSet, sample, want []string) {
	for bit, id := range sample {
		if matches.Test(uint(bit)) != slices.Contains(want, id) {
			t.Fatalf("%s: Matches is wrong on %s", ast.Format(search), id)
		}
	}
}

// checkAgreement holds Find, Count and Matches to Match.
func checkAgreement(t *rapid.T, records []record.Record, batch []ast.Node, seen *selectivity) {
	collection := must(eval.New(records, eval.Options{Thesaurus: gen.Thesaurus{}}))
	var sample []string
	for _, number := range rapid.SliceOfN(rapid.Byte(), 1, 20).Draw(t, "sample") {
		sample = append(sample, records[len(records)-1-int(number)%len(records)].ID)
	}
	counts, matches := must(collection.Count(t.Context(), batch...)), must(collection.Matches(t.Context(), sample, batch...))
	for i, search := range batch {
		want := matching(search, records, gen.Thesaurus{})
		if got := must(collection.Find(t.Context(), search)); !slices.Equal(got, want) || counts[i] != len(want) {
			t.Fatalf("%s: counted %d and found %v, want %v", ast.Format(search), counts[i], got, want)
		}
		checkMatches(t, search, matches[i], sample, want)
		seen.add(len(want), len(records))
	}
}

// selectivity counts the searches that found some records and not others.
type selectivity struct{ searches, selective int }

func (s *selectivity) add(found, records int) {
	s.searches++
	if found > 0 && found < records {
		s.selective++
	}
}

func (s *selectivity) check(t *testing.T) {
	t.Helper()
	if s.selective < s.searches/2 {
		t.Errorf("only %d of %d searches told records apart", s.selective, s.searches)
	}
}

func TestMatchesFollowsTheIDsOfEachCall(t *testing.T) {
	records := gen.New(11).Records(3000)
	collection, err := eval.New(records, eval.Options{})
	if err != nil {
		t.Fatal(err)
	}
	search := &ast.Term{Fields: ast.Title, Words: []ast.Word{{Parts: []ast.Part{{Text: gen.Full().Words[0]}}}}}
	ids := make([]string, len(records))
	for round := range 4 {
		// The same slice is asked for twice, and then with its ids in another order.
		if round == 2 {
			records = rapid.Permutation(records).Example(1)
		}
		for i := range records {
			ids[i] = records[i].ID
		}
		matches, err := collection.Matches(t.Context(), ids, search)
		if err != nil || matches[0].None() || matches[0].All() {
			t.Fatal(matches, err)
		}
		for i := range records {
			if matches[0].Test(uint(i)) != eval.Match(search, &records[i], nil) {
				t.Fatalf("round %d: wrong about %s", round, ids[i])
			}
		}
	}
}
