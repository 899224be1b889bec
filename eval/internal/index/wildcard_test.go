package index

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/record"
	"github.com/subreq/subreq/internal/property"
	"github.com/subreq/subreq/internal/words"
)

// With few letters, a pattern fits words all over the dictionary, and in several ways.
var fewLetters = []rune("abcβ")

func TestWildcardSelectsEachWordThatFitsOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	someWords := func() string {
		var text []rune
		for range 12 {
			for range 1 + random.IntN(10) {
				text = append(text, fewLetters[random.IntN(len(fewLetters))])
			}
			text = append(text, ' ')
		}
		return string(text)
	}
	records, inAbstracts := make([]record.Record, 200), map[string]bool{}
	for i := range records {
		records[i] = record.Record{ID: strconv.Itoa(i), Title: someWords(), Abstract: someWords()}
		for word := range strings.FieldsSeq(records[i].Abstract) {
			inAbstracts[word] = true
		}
	}
	vocabulary := slices.Sorted(maps.Keys(inAbstracts))
	cursor := must(Load("test", build(t, records, 64, 256))).Volumes[0].Cursor()

	letters := rapid.Map(rapid.StringOfN(rapid.SampledFrom(fewLetters), 1, 9, -1), func(text string) ast.Part { return ast.Part{Text: text} })
	wildcards := rapid.SampledFrom([]ast.Part{{Max: ast.Unbounded}, {Max: 1}, {Min: 1, Max: 1}, {Max: 2}, {Min: 1, Max: 2}, {Min: 2, Max: 2}, {Max: 3}})
	selective := 0
	tried := property.Check(t, 600, func(t *rapid.T) {
		pattern := ast.Word{Parts: rapid.SliceOfN(rapid.OneOf(letters, wildcards), 1, 4).Draw(t, "parts")}
		var got []string
		for range cursor.Select(Wildcard(pattern, ast.Abstract)) {
			got = append(got, cursor.Text())
		}
		want := slices.DeleteFunc(slices.Clone(vocabulary), func(word string) bool { return !words.Fits(pattern, word) })
		if !slices.Equal(got, want) {
			t.Fatalf("%s: got %v, want %v", pattern, got, want)
		}
		if len(want) > 0 {
			selective++
		}
	})
	if selective < tried/2 {
		t.Errorf("only %d of %d patterns fit a word", selective, tried)
	}
}
