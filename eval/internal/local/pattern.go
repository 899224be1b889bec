package local

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"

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

	// keys is the number, in the plan, of those of a single word.
	keys     int
	operands []*pattern
	// ends finds the ends of values, for the kinds that may need them.
	ends *pattern
	term *ast.Term

	gap     index.Position
	ordered bool
}

// isExact reports whether a phrase makes demands on the value as a whole.
func (p *pattern) isExact() bool { return p.term != nil && (p.term.Whole || p.term.Verbatim != "") }

func (p *planner) pattern(n ast.Node) *pattern {
	if _, isTerm := n.(*ast.Term); isTerm {
		return p.compilePattern(n)
	}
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
		kind := patternWords
		if isAnyWord(word) {
			kind = patternAnyWord
		}
		operands[i] = p.word(kind, wordSelectors(word, t))
	}
	if isSingleWord(t) {
		return operands[0]
	}
	ends := p.ends()
	identity := append(strconv.AppendBool(p.identityWith(patternPhrase, operands, len(operands)), t.Whole), t.Verbatim...)
	return p.internPattern(identity, pattern{kind: patternPhrase, operands: operands, term: t, ends: ends})
}

func (p *planner) word(kind patternKind, selectors []index.Selector) *pattern {
	known := p.patterns
	word := p.internPattern(index.AppendIdentity(p.identity(byte(kind)), selectors), pattern{kind: kind})
	if word.id >= known {
		word.keys = p.addKeys(keys{selectors: selectors})
	}
	return word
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
	near := pattern{kind: patternNear, operands: operands, gap: index.Position(gap), ordered: n.Ordered, ends: p.ends()}
	return p.internPattern(p.identityWith(patternNear, operands, gap, order), near)
}

func (p *planner) either(nodes []ast.Node) *pattern {
	operands := p.patternsOf(nodes)
	slices.SortFunc(operands, byID)
	operands = slices.Compact(operands)
	if len(operands) == 1 {
		return operands[0]
	}
	return p.internPattern(p.identityWith(patternEither, operands), pattern{kind: patternEither, operands: operands})
}

func (p *planner) ends() *pattern {
	if p.valueEnds == nil {
		p.valueEnds = p.word(patternEnds, []index.Selector{index.ValueEnds(ast.AllFields)})
	}
	return p.valueEnds
}

func (p *planner) patternsOf(nodes []ast.Node) []*pattern {
	patterns := make([]*pattern, len(nodes))
	for i, n := range nodes {
		patterns[i] = p.pattern(n)
	}
	return patterns
}

func (p *planner) internPattern(identity []byte, compiled pattern) *pattern {
	known := p.patternWithIdentity[string(identity)]
	if known == nil {
		known = new(compiled)
		known.id = p.patterns
		p.patterns++
		p.patternWithIdentity[string(identity)] = known
	}
	p.buffer = identity
	return known
}

// identityWith is [planner.identity] for a pattern with operands.
func (p *planner) identityWith(kind patternKind, operands []*pattern, numbers ...int) []byte {
	identity := p.identity(byte(kind), numbers...)
	for _, operand := range operands {
		identity = binary.AppendVarint(identity, int64(operand.id))
	}
	return identity
}

func byID(a, b *pattern) int { return a.id - b.id }
