package scope

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/bits-and-blooms/bitset"
)

func TestScopeAgreesWithABitset(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var s Scope
	sparse, dense := 0, 0
	for range 300 {
		records := []uint{1, 64, 65, 5000, 1 << 16}[random.IntN(5)]
		s.Reset(records)
		s.SetAll()
		want := bitset.New(records).SetAll()
		for step := 0; want.Any() && step < 5; step++ {
			set := randomSet(random, records)
			switch random.IntN(4) {
			case 0:
				s.SetIntersection(&s, set)
				want.InPlaceIntersection(set)
			case 1:
				s.SetDifference(&s, set)
				want.InPlaceDifference(set)
			case 2:
				s.SetCommon(&s, numbersOf(set))
				want.InPlaceIntersection(set)
			default:
				// The scope stays as it is, which at first is whole.
			}
			if s.IsSparse() {
				sparse++
			} else {
				dense++
			}
			checkWorkOnSets(t, &s, want, randomSet(random, records), randomSet(random, records))
			// Each form is asked for only now and then, so that the steps also meet a scope that lacks it.
			wrongWords := random.IntN(3) == 0 && !slices.Equal(s.Words(), want.Words())
			wrongNumbers := random.IntN(3) == 0 && !slices.Equal(s.Numbers(), numbersOf(want))
			if wrongWords || wrongNumbers || s.Len() != int(want.Count()) {
				t.Fatalf("of %d records: got %v, want %v", records, s.Numbers(), want)
			}
		}
	}
	if min(sparse, dense) < 100 {
		t.Errorf("tried only %d sparse and %d dense scopes", sparse, dense)
	}
}

func checkWorkOnSets(t *testing.T, s *Scope, records, a, b *bitset.BitSet) {
	t.Helper()
	added, cleared, merged := a.Clone(), a.Clone(), a.Clone()
	s.AddTo(added)
	s.Clear(cleared)
	s.Merge(merged, b)
	if !added.Equal(a.Union(records)) {
		t.Fatal("AddTo is wrong")
	}
	if restricted := a.Clone(); s.Restrict(restricted) != int(restricted.Count()) || !restricted.Equal(a.Intersection(records)) {
		t.Fatal("Restrict is wrong")
	}
	if cleared.IntersectionCardinality(records) > 0 {
		t.Fatal("Clear left a record")
	}
	if !merged.IsSuperSet(a.Union(b.Intersection(records))) || !a.Union(b).IsSuperSet(merged) {
		t.Fatal("Merge is wrong")
	}
}

func randomSet(random *rand.Rand, records uint) *bitset.BitSet {
	set := bitset.New(records)
	for range 1 + records>>random.IntN(10) {
		set.Set(random.UintN(records))
	}
	return set
}

func numbersOf(set *bitset.BitSet) (numbers []uint16) {
	for number := range set.EachSet() {
		numbers = append(numbers, uint16(number))
	}
	return numbers
}
