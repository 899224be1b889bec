package kernel

import (
	"encoding/binary"
	"math"
	"slices"
	"testing"

	"github.com/bits-and-blooms/bitset"
	"pgregory.net/rapid"

	"github.com/subreq/subreq/internal/property"
)

func TestKernelsAgreeWithTheBitsetLibrary(t *testing.T) {
	available := hasVectors
	defer func() { hasVectors = available }()
	for name, vectors := range map[string]bool{"plain": false, "vectors": true} {
		t.Run(name, func(t *testing.T) {
			if vectors && !available {
				t.Skip("this build or processor has no AVX2")
			}
			hasVectors = vectors
			property.Check(t, 300, checkKernels)
		})
	}
}

func checkKernels(t *rapid.T) {
	word := rapid.OneOf(rapid.Uint64(), rapid.SampledFrom([]uint64{0, 0, 1 << 63, math.MaxUint64}))
	size := rapid.OneOf(rapid.IntRange(0, 140), rapid.Just(1024)).Draw(t, "size")
	a, b := rapid.SliceOfN(word, size, size).Draw(t, "a"), rapid.SliceOfN(word, size, size).Draw(t, "b")
	// A stored bitset starts at any byte.
	stored, _ := binary.Append([]byte{0}, binary.LittleEndian, b)
	stored = stored[1:]

	// Each result is followed by a word that must stay as it is.
	check := func(name string, want *bitset.BitSet, kernel func(out []uint64)) {
		const beyond = 0x55
		out := append(slices.Clone(a), beyond)
		kernel(out[:size])
		if !slices.Equal(out[:size], want.Words()) || out[size] != beyond {
			t.Fatalf("%s gave %x, want %x", name, out, want.Words())
		}
	}
	setA, setB := bitset.From(a), bitset.From(b)
	var counts []int
	check("And", setA.Intersection(setB), func(out []uint64) { counts = append(counts, And(out, out, b)) })
	check("AndNot", setA.Difference(setB), func(out []uint64) { counts = append(counts, AndNot(out, out, b)) })
	check("Or", setA.Union(setB), func(out []uint64) { Or(out, b) })
	check("OrStored", setA.Union(setB), func(out []uint64) { OrStored(out, stored) })
	counts = append(counts, CountStored(stored), Count(a))
	want := []int{int(setA.IntersectionCardinality(setB)), int(setA.DifferenceCardinality(setB)), int(setB.Count()), int(setA.Count())}
	if !slices.Equal(counts, want) {
		t.Fatalf("And, AndNot, CountStored and Count counted %v, want %v", counts, want)
	}
	isSame := func(got uint16, want uint) bool { return uint(got) == want }
	if got := AppendNumbers(nil, a); !slices.EqualFunc(got, setA.AppendTo(nil), isSame) {
		t.Fatalf("AppendNumbers gave %v for %v", got, setA)
	}
}
