package serve

import (
	"context"
	"encoding/json"
	"slices"
	"sync"

	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/grammar/highlight"
	"github.com/subreq/subreq/rewrite/feedback"
)

// memos keep what several views need, so that it is worked out once.
type memos struct {
	parses       *memo[parsed]
	highlights   *memo[highlight.Reading]
	examinations *memo[*examination]
	translations *memo[*translated]
	lexicons     *memo[grammar.Lexicon]
	rankings     *memo[[]string]
	proposals    *memo[*feedback.Proposal]
	improvements *memo[*improved]
	demo, pubMed *memo[*shelved]
}

func newMemos() memos {
	return memos{
		parses:     &memo[parsed]{room: 2},
		highlights: &memo[highlight.Reading]{room: 2}, examinations: &memo[*examination]{room: 3}, translations: &memo[*translated]{room: 16},
		rankings: &memo[[]string]{room: 1}, proposals: &memo[*feedback.Proposal]{room: 2}, improvements: &memo[*improved]{room: 1},
		lexicons: &memo[grammar.Lexicon]{room: 2}, demo: &memo[*shelved]{room: 1}, pubMed: &memo[*shelved]{room: 2},
	}
}

// memo keeps the values that were asked for last, each under its basis.
type memo[Value any] struct {
	room    int
	mu      sync.Mutex
	entries []*memoEntry[Value]
}

type memoEntry[Value any] struct {
	basis string
	// turn guards the rest.
	turn  turns
	value Value
	known bool
}

// basisOf names all on which a value depends. Each part is one that came as JSON.
func basisOf(parts ...any) string {
	basis, _ := json.Marshal(parts)
	return string(basis)
}

func (m *memo[Value]) entry(basis string) *memoEntry[Value] {
	m.mu.Lock()
	defer m.mu.Unlock()
	entry := &memoEntry[Value]{basis: basis, turn: make(turns, 1)}
	if at := slices.IndexFunc(m.entries, func(e *memoEntry[Value]) bool { return e.basis == basis }); at >= 0 {
		entry = m.entries[at]
		m.entries = slices.Delete(m.entries, at, at+1)
	}
	m.entries = append(slices.Delete(m.entries, 0, max(len(m.entries)+1-m.room, 0)), entry)
	return entry
}

// with calls use with the value, while no other request has it. A failure to work it out is not kept.
func (m *memo[Value]) with(ctx context.Context, basis string, workOut func() (Value, error), use func(Value) error) (err error) {
	entry := m.entry(basis)
	if err := entry.turn.take(ctx); err != nil {
		return err
	}
	defer entry.turn.giveBack()
	if !entry.known {
		if entry.value, err = workOut(); err != nil {
			return err
		}
		entry.known = true
	}
	return use(entry.value)
}

// get is for a value that nobody changes.
func (m *memo[Value]) get(ctx context.Context, basis string, workOut func() (Value, error)) (value Value, err error) {
	err = m.with(ctx, basis, workOut, func(known Value) error {
		value = known
		return nil
	})
	return value, err
}
