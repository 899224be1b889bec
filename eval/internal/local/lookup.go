package local

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/index"
)

// keys says what to look up for a step or a word.
type keys struct {
	selectors []index.Selector
	// headings become selectors only when they are looked up, which they may never be.
	headings []ast.Node
}

// lookUps holds what one volume's dictionary says of a plan's keys.
type lookUps struct {
	plan *plan
	all  []lookUp
	// offered counts those, from the last on, that were offered to a waiting core.
	offered atomic.Int64
	// ended is set once no more answers are needed.
	ended atomic.Bool
}

type lookUp struct {
	claimed, done atomic.Bool
	once          sync.Once
	entries       []index.Entry
}

// seeker does look-ups on one core.
type seeker struct {
	*lookUps
	cursor *index.Cursor
	// These keep their memory from one look-up to the next.
	found     []index.Entry
	selectors []index.Selector
}

// help does look-ups for another core, from the last on, until that needs no more.
func (s *seeker) help() {
	// The other core mostly ends soon after the look-ups, and sooner than one that sleeps would wake.
	const mostTurnsAwake = 2000
	for idle := 0; idle < mostTurnsAwake && !s.ended.Load(); {
		if !s.answerSpare() {
			idle++
			runtime.Gosched()
		}
	}
}

// answerSpare does a look-up that no core has begun, and reports whether there was one.
func (s *seeker) answerSpare() bool {
	for {
		id := len(s.all) - int(s.offered.Add(1))
		if id < 0 {
			return false
		}
		if !s.all[id].claimed.Swap(true) {
			s.fill(id)
			return true
		}
	}
}

// answer returns a look-up's entries. While another core is finding them, it does spare ones.
func (s *seeker) answer(id int) []index.Entry {
	asked := &s.all[id]
	for waits := asked.claimed.Swap(true); waits && !asked.done.Load(); {
		waits = s.answerSpare()
	}
	s.fill(id)
	return asked.entries
}

func (s *seeker) fill(id int) {
	l, k := &s.all[id], s.plan.keys[id]
	l.once.Do(func() {
		defer l.done.Store(true)
		s.found, s.selectors = s.found[:0], append(s.selectors[:0], k.selectors...)
		for _, n := range k.headings {
			s.selectors = appendHeadingSelectors(s.selectors, n.(*ast.Heading))
		}
		for i := 0; i < len(s.selectors) && !s.ended.Load(); i++ {
			s.found = slices.AppendSeq(s.found, s.cursor.Select(s.selectors[i]))
		}
		l.entries = slices.Clone(s.found)
	})
}
