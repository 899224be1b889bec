package local

import (
	"slices"
	"sync"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/eval/internal/index"
	"github.com/subreq/subreq/eval/internal/scope"
)

// scratch is the memory that one run passes on to the next.
type scratch struct {
	size       uint
	free       []*bitset.BitSet
	freeScopes []*scope.Scope

	shared   []sharedState
	patterns []patternState
	// touched are the states that the current [fieldSearch] has changed.
	touched []*patternState

	lists     []index.List
	numbers   []uint16
	reader    index.PositionReader
	runStarts []int
	// spans holds the results of all patterns of one [fieldSearch].
	spans             []span
	positions, merged []index.Position
	clusters, grown   []cluster
	stored            index.RecordReader
}

var scratches = sync.Pool{New: func() any { return &scratch{} }}

func (s *scratch) reset(size uint) {
	if size != s.size {
		s.size, s.free = size, slices.DeleteFunc(s.free, func(set *bitset.BitSet) bool { return uint(cap(set.Words()))*64 < size })
		for i, set := range s.free {
			s.free[i] = bitset.FromWithLength(size, set.Words()[:(size+63)/64])
		}
	}
	s.stored = index.RecordReader{}
}

// anySet returns a set whose content is left over from its last use.
func (s *scratch) anySet() *bitset.BitSet {
	if len(s.free) == 0 {
		return bitset.New(s.size)
	}
	set := s.free[len(s.free)-1]
	s.free = s.free[:len(s.free)-1]
	return set
}

func (s *scratch) emptySet() *bitset.BitSet { return s.anySet().ClearAll() }

// setClearedOf returns a set that has none of a scope's records, and any others.
func (s *scratch) setClearedOf(records *scope.Scope) *bitset.BitSet {
	set := s.anySet()
	records.Clear(set)
	return set
}

func (s *scratch) release(sets ...*bitset.BitSet) { s.free = append(s.free, sets...) }

// newScope returns an empty one.
func (s *scratch) newScope() *scope.Scope {
	if len(s.freeScopes) == 0 {
		s.freeScopes = append(s.freeScopes, &scope.Scope{})
	}
	records := s.freeScopes[len(s.freeScopes)-1]
	s.freeScopes = s.freeScopes[:len(s.freeScopes)-1]
	records.Reset(s.size)
	return records
}

func (s *scratch) releaseScope(records *scope.Scope) { s.freeScopes = append(s.freeScopes, records) }
