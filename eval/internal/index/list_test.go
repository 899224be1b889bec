package index

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/scope"
	"github.com/subreq/subreq/eval/record"
)

func TestListsOfEveryForm(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	records := make([]record.Record, maxSegmentRecords)
	lists := map[string][]uint{}
	for _, count := range []int{1, 2, maxSegmentRecords / longestMeanGap, maxSegmentRecords/longestMeanGap + 1, 1000, 4095, 4096} {
		for name, numbers := range map[string][]int{"spread": random.Perm(len(records))[:count], "last": random.Perm(count)} {
			word := name + strconv.Itoa(count)
			for _, n := range slices.Backward(slices.Sorted(slices.Values(numbers))) {
				number := len(records) - 1 - n
				records[number].Title += " " + word
				lists[word] = append(lists[word], uint(number))
			}
		}
	}
	s := segmentOf(t, records)
	forms := map[listForm]bool{}
	for word, want := range lists {
		list := listOf(s, Word(word, ast.Title))
		forms[list.form] = true
		if got := list.AppendNumbers(nil); !slices.EqualFunc(got, want, func(got uint16, want uint) bool { return uint(got) == want }) {
			t.Errorf("%s: got the numbers %v", word, got)
		}
		for _, size := range []int{1, 10, 200, 3000, 10 * maxSegmentRecords} {
			wanted := bitset.New(maxSegmentRecords)
			for range size {
				wanted.Set(random.UintN(maxSegmentRecords))
			}
			for range min(size, len(want)) {
				wanted.Set(want[random.IntN(len(want))])
			}
			checkList(t, &list, want, wanted)
		}
	}
	if len(forms) != int(asBitset)+1 {
		t.Errorf("only the forms %v were tried", forms)
	}
}

// A gap of just 255 is stored as a long one and a zero, between which eight bytes may end.
func TestSkippingStopsAtARecordThatALongGapReaches(t *testing.T) {
	for before := range uint(wordSize + 1) {
		records := make([]record.Record, 20_000)
		var numbers []uint
		for number := range before + 1 {
			numbers = append(numbers, number)
		}
		for i := range uint(100) {
			numbers = append(numbers, before+longGap+i)
		}
		for _, number := range numbers {
			records[number].Title = "ear"
		}
		list := listOf(segmentOf(t, records), Word("ear", ast.Title))
		checkList(t, &list, numbers, bitset.New(uint(len(records))).Set(0).Set(before+longGap))
	}
}

func checkList(t *testing.T, list *List, numbers []uint, wanted *bitset.BitSet) {
	t.Helper()
	all, added := bitset.New(wanted.Len()), bitset.New(wanted.Len())
	for _, number := range numbers {
		all.Set(number)
	}
	want := all.Intersection(wanted)
	list.AddTo(added, scopeOf(wanted))
	if !added.IsSuperSet(want) || !all.IsSuperSet(added) {
		t.Errorf("a list of %d added %d records, of which %d were wanted", len(numbers), added.Count(), want.Count())
	}
	var withPositions []uint
	for _, position := range new(PositionReader).Append(nil, list, scopeOf(wanted)) {
		withPositions = append(withPositions, position.Record())
	}
	if !slices.Equal(withPositions, want.AppendTo(nil)) {
		t.Errorf("a list of %d gave positions in %d records, want %d", len(numbers), len(withPositions), want.Count())
	}
}

func segmentOf(t *testing.T, records []record.Record) *Segment {
	var data bytes.Buffer
	must(Write(t.Context(), &data, record.All(records)))
	return must(Load("test", data.Bytes())).Volumes[0].Segments[0]
}

func listOf(s *Segment, selector Selector) List {
	return s.AppendLists(nil, slices.Collect(s.volume.Cursor().Select(selector)))[0]
}

func scopeOf(set *bitset.BitSet) *scope.Scope {
	var records scope.Scope
	records.Reset(set.Len())
	records.SetAll()
	records.SetIntersection(&records, set)
	return &records
}
