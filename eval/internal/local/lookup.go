package local

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/subreq/subreq/eval/internal/index"
)

// lookUps holds what one volume's dictionary says of a plan's steps and patterns.
type lookUps struct {
	// all is the steps and then the patterns.
	all, steps, patterns []lookUp
	// offered counts those, from the last on, that were offered to a waiting core.
	offered atomic.Int64
}

type lookUp struct {
	// of is nil if there is nothing to look up.
	of interface{ allSelectors() []index.Selector }

	claimed, done atomic.Bool
	once          sync.Once
	entries       []index.Entry
}

func newLookUps(p *plan) *lookUps {
	all := make([]lookUp, len(p.steps)+len(p.patterns))
	l := &lookUps{all: all, steps: all[:len(p.steps)], patterns: all[len(p.steps):]}
	for _, s := range p.steps {
		if s.kind == stepLists {
			l.steps[s.id].of = s
		}
	}
	for _, pattern := range p.patterns {
		if len(pattern.selectors) > 0 {
			l.patterns[pattern.id].of = pattern
		}
	}
	return l
}

// answerSpare does a look-up that no core has begun, and reports whether there was one.
func (l *lookUps) answerSpare(cursor *index.Cursor) bool {
	for {
		i := len(l.all) - int(l.offered.Add(1))
		if i < 0 {
			return false
		}
		if spare := &l.all[i]; spare.of != nil && !spare.claimed.Swap(true) {
			spare.fill(cursor)
			return true
		}
	}
}

// answer returns a look-up's entries. While another core is finding them, it does spare ones.
func (l *lookUps) answer(asked *lookUp, cursor *index.Cursor) []index.Entry {
	for waits := asked.claimed.Swap(true); waits && !asked.done.Load(); {
		waits = l.answerSpare(cursor)
	}
	asked.fill(cursor)
	return asked.entries
}

func (l *lookUp) fill(cursor *index.Cursor) {
	l.once.Do(func() {
		defer l.done.Store(true)
		for _, selector := range l.of.allSelectors() {
			l.entries = slices.AppendSeq(l.entries, cursor.Select(selector))
		}
	})
}
