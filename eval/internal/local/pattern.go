package local

import (
	"fmt"
	"math"
	"slices"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/index"
)

type patternKind uint8

const (
	// patternWords is one word, of any of its selectors.
	patternWords patternKind = iota
	// patternEnds is the place after each value, and patternAnyWord every other.
	patternEnds
	patternAnyWord
	patternPhrase
	patternNear
	patternEither
)

// maxUnordered is how many operands fit the bits of [cluster.used].
const maxUnordered = 64

// pattern is the part of a plan that matches stretches of words within a field.
type pattern struct {
	kind patternKind
	// id counts the plan's patterns from zero.
	id int

	selectors []index.Selector
	operands  []*pattern
	// ends finds the ends of values, for the kinds that may need them.
	ends *pattern
	term *ast.Term

	gap     index.Position
	ordered bool
}

func (p *pattern) allSelectors() []index.Selector { return p.selectors }

// isExact reports whether a phrase makes demands on the value as a whole.
func (p *pattern) isExact() bool { return p.term != nil && (p.term.Whole || p.term.Verbatim != "") }

func (p *planner) pattern(n ast.Node) *pattern {
	compiled := p.patternOf[n]
	if compiled == nil {
		compiled = p.compilePattern(n)
		p.patternOf[n] = compiled
	}
	return compiled
}

func (p *planner) compilePattern(n ast.Node) *pattern {
	switch n := n.(type) {
	case *ast.Term:
		if len(n.Words) > 0 {
			return p.phrase(n)
		}
	case *ast.Near:
		if len(n.Operands) > 0 {
			return p.near(n)
		}
	case *ast.Or:
		return p.either(n.Operands)
	}
	p.err = fmt.Errorf("cannot find the words of a node of type %T: proximity takes words, phrases and lists of them", n)
	return p.either(nil)
}

func (p *planner) phrase(t *ast.Term) *pattern {
	operands := make([]*pattern, len(t.Words))
	for i, word := range t.Words {
		one := pattern{kind: patternWords, selectors: wordSelectors(word, t)}
		if isAnyWord(word) {
			one.kind = patternAnyWord
		}
		operands[i] = p.internPattern(keyOf(one.kind)+index.Identify(one.selectors), one)
	}
	if isSingleWord(t) {
		return operands[0]
	}
	key := keyOf(patternPhrase, idsOf(operands)...) + fmt.Sprintf(" %t %s", t.Whole, t.Verbatim)
	return p.internPattern(key, pattern{kind: patternPhrase, operands: operands, term: t, ends: p.ends()})
}

func (p *planner) near(n *ast.Near) *pattern {
	operands := p.patternsOf(n.Operands)
	order := 1
	if !n.Ordered {
		order = 0
		slices.SortFunc(operands, byID)
		if len(operands) > maxUnordered {
			p.err = fmt.Errorf("a proximity has %d operands in any order, and the limit is %d", len(operands), maxUnordered)
		}
	}
	gap := min(max(n.Gap, 0), math.MaxInt32)
	return p.internPattern(keyOf(patternNear, append(idsOf(operands), gap, order)...),
		pattern{kind: patternNear, operands: operands, gap: index.Position(gap), ordered: n.Ordered, ends: p.ends()})
}

func (p *planner) either(nodes []ast.Node) *pattern {
	operands := p.patternsOf(nodes)
	slices.SortFunc(operands, byID)
	operands = slices.Compact(operands)
	if len(operands) == 1 {
		return operands[0]
	}
	return p.internPattern(keyOf(patternEither, idsOf(operands)...), pattern{kind: patternEither, operands: operands})
}

func (p *planner) ends() *pattern {
	return p.internPattern(keyOf(patternEnds), pattern{kind: patternEnds, selectors: []index.Selector{index.ValueEnds(ast.AllFields)}})
}

func (p *planner) patternsOf(nodes []ast.Node) []*pattern {
	patterns := make([]*pattern, len(nodes))
	for i, n := range nodes {
		patterns[i] = p.pattern(n)
	}
	return patterns
}

func (p *planner) internPattern(key string, compiled pattern) *pattern {
	if known := p.patterns[key]; known != nil {
		return known
	}
	compiled.id = len(p.patterns)
	p.patterns[key] = &compiled
	return &compiled
}

func byID(a, b *pattern) int { return a.id - b.id }

func idsOf(patterns []*pattern) []int {
	ids := make([]int, len(patterns))
	for i, p := range patterns {
		ids[i] = p.id
	}
	return ids
}
