package local

import (
	"cmp"
	"slices"
	"strings"

	"github.com/subreq/subreq/eval/internal/index"
	"github.com/subreq/subreq/internal/words"
)

// span is a stretch of words that a pattern matches. The end is excluded.
type span struct{ start, end index.Position }

func compareSpans(a, b span) int {
	return cmp.Or(cmp.Compare(a.start, b.start), cmp.Compare(a.end, b.end))
}

// spansOf returns all that p matches in the search's records, sorted and each once.
func (f *fieldSearch) spansOf(p *fieldPattern) []span {
	if !p.segments.Has(f.segment) {
		return nil
	}
	state := &f.patterns[p.id]
	if state.hasSpans {
		return state.spans
	}
	switch p.kind {
	case patternWords, patternEnds:
		state.spans = f.words(p)
	case patternAnyWord:
		state.spans = f.anyWords(f.words(p))
	case patternPhrase:
		state.spans = f.phrase(p)
	case patternNear:
		state.spans = f.near(p, false)
	case patternEither:
		state.spans = f.either(p)
	}
	state.hasSpans, f.touched = true, append(f.touched, state)
	return state.spans
}

// since returns the spans that were added after the first so many.
func (f *fieldSearch) since(mark int) []span { return slices.Clip(f.spans[mark:]) }

// sortSince sorts the spans after the first so many, and keeps each once.
func (f *fieldSearch) sortSince(mark int) {
	added := f.spans[mark:]
	slices.SortFunc(added, compareSpans)
	f.spans = f.spans[:mark+len(slices.Compact(added))]
}

// words returns the positions in a pattern's own lists.
func (f *fieldSearch) words(p *fieldPattern) []span {
	f.positions, f.runStarts = f.positions[:0], f.runStarts[:0]
	lists := f.listsOf(p.entries)
	for i := range lists {
		start := len(f.positions)
		f.positions = f.reader.Append(f.positions, &lists[i], f.records)
		if len(f.positions) > start {
			f.runStarts = append(f.runStarts, start)
		}
	}
	f.mergeRuns(f.runStarts)
	mark := len(f.spans)
	for _, position := range slices.Compact(f.positions) {
		f.spans = append(f.spans, span{position, position + 1})
	}
	return f.since(mark)
}

// mergeRuns sorts the positions, which are sorted from each start to the next.
func (s *scratch) mergeRuns(starts []int) {
	for len(starts) > 1 {
		total := len(s.positions)
		s.merged = slices.Grow(s.merged[:0], total)[:total]
		runs := len(starts)
		// The last run may have no partner, and then is merged with an empty one.
		starts = append(starts, total, total)
		for i := 0; i < runs; i += 2 {
			start, middle, end := starts[i], starts[i+1], starts[i+2]
			merge(s.merged[start:end], s.positions[start:middle], s.positions[middle:end])
			starts[i/2] = start
		}
		starts = starts[:(runs+1)/2]
		s.positions, s.merged = s.merged, s.positions
	}
}

func merge(out, a, b []index.Position) {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		fromA := 0
		if a[i] <= b[j] {
			fromA = 1
		}
		out[i+j] = min(a[i], b[j])
		i, j = i+fromA, j+1-fromA
	}
	copy(out[i+j:], a[i:])
	copy(out[len(a)+j:], b[j:])
}

// anyWords returns every position that lies before a value's end and is not one.
func (f *fieldSearch) anyWords(ends []span) []span {
	mark := len(f.spans)
	var position index.Position
	for _, end := range ends {
		for position = max(position, index.FirstPosition(end.start.Record())); position < end.start; position++ {
			f.spans = append(f.spans, span{position, position + 1})
		}
		position = end.end
	}
	return f.since(mark)
}

func (f *fieldSearch) either(p *fieldPattern) []span {
	var longer [][]span
	for _, operand := range p.operands {
		if spans := f.spansOf(operand); len(spans) > 0 {
			longer = append(longer, spans)
		}
	}
	mark := len(f.spans)
	f.words(p)
	if len(longer) > 0 {
		for _, spans := range longer {
			f.spans = append(f.spans, spans...)
		}
		f.sortSince(mark)
	}
	return f.since(mark)
}

// phrase starts from the rarest word, so that it often need not read the others.
func (f *fieldSearch) phrase(p *fieldPattern) []span {
	order := p.rarestFirst
	rarest, length := index.Position(order[0]), index.Position(len(order))
	anchors := f.spansOf(p.operands[rarest])
	mark := len(f.spans)
	for _, word := range anchors {
		if word.start >= index.FirstPosition(word.start.Record())+rarest {
			f.spans = append(f.spans, span{word.start - rarest, word.start - rarest + length})
		}
	}
	found := f.since(mark)
	for _, offset := range order[1:] {
		if len(found) > 0 {
			found = keepWith(found, f.spansOf(p.operands[offset]), index.Position(offset))
		}
	}
	if len(found) > 0 && p.isExact() {
		found = f.keepExact(found, p)
	}
	return found
}

// keepWith keeps the spans that have one of the words at an offset from their start.
func keepWith(spans, words []span, offset index.Position) []span {
	kept := spans[:0]
	for _, s := range spans {
		words = from(words, s.start+offset)
		if len(words) > 0 && words[0].start == s.start+offset {
			kept = append(kept, s)
		}
	}
	return kept
}

// from drops the spans that start before a position.
func from(spans []span, position index.Position) []span {
	i := 0
	for i < len(spans) && spans[i].start < position {
		i++
	}
	return spans[i:]
}

// keepExact keeps the spans that meet a term's demands on the value as a whole.
func (f *fieldSearch) keepExact(spans []span, p *fieldPattern) []span {
	ends := f.spansOf(p.ends)
	return slices.DeleteFunc(spans, func(s span) bool {
		first := index.FirstPosition(s.start.Record())
		ends = from(ends, first)
		value := len(ends) - len(from(ends, s.start))
		if value > 0 {
			first = ends[value-1].end
		}
		if p.term.Whole && s != (span{first, ends[value].start}) {
			return true
		}
		return p.term.Verbatim != "" && !strings.Contains(words.Literal(f.text(s.start.Record(), value)), words.Literal(p.term.Verbatim))
	})
}

// text returns one of a stored record's values, counting only those with words.
func (f *fieldSearch) text(number uint, value int) string {
	stored := f.stored.Read(f.segment, number)
	return slices.DeleteFunc(stored.Values(f.field), func(text string) bool { return words.Key(text) == "" })[value]
}
