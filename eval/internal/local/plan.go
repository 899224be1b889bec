package local

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/index"
)

type stepKind uint8

const (
	stepAnd stepKind = iota
	stepOr
	stepNot
	// stepLists is the union of lists, and reads no positions.
	stepLists
	stepPattern
	stepDates
)

// step is one node of a plan. Nodes that say the same become the same step.
type step struct {
	kind stepKind
	// id counts the plan's steps from zero.
	id int
	// uses is how many steps and callers need this one. Above one, a run
	// remembers what the step found.
	uses int

	operands  []*step
	selectors []index.Selector
	// headings become selectors only when the step is looked up, which it may never be.
	headings []ast.Node
	pattern  *pattern
	dates    *ast.Range
}

// plan is a batch of searches, ready to run on any segment.
type plan struct {
	roots    []*step
	steps    []*step
	patterns map[string]*pattern
}

type planner struct {
	steps       []*step
	stepOf      map[ast.Node]*step
	stepWithKey map[string]*step
	patternOf   map[ast.Node]*pattern
	patterns    map[string]*pattern
	err         error
}

func newPlan(nodes []ast.Node) (*plan, error) {
	p := planner{
		stepOf: map[ast.Node]*step{}, stepWithKey: map[string]*step{},
		patternOf: map[ast.Node]*pattern{}, patterns: map[string]*pattern{},
	}
	roots := make([]*step, len(nodes))
	for i, n := range nodes {
		roots[i] = p.step(n)
		roots[i].uses++
	}
	return &plan{roots: roots, steps: p.steps, patterns: p.patterns}, p.err
}

func (p *planner) step(n ast.Node) *step {
	s := p.stepOf[n]
	if s == nil {
		s = p.compile(n)
		p.stepOf[n] = s
	}
	return s
}

func (p *planner) compile(n ast.Node) *step {
	switch n := n.(type) {
	case *ast.And:
		return p.combine(stepAnd, n.Operands)
	case *ast.Or:
		if len(n.Operands) > 0 && !slices.ContainsFunc(n.Operands, isNoHeading) {
			return p.headings(n.Operands)
		}
		return p.combine(stepOr, n.Operands)
	case *ast.Not:
		return p.combine(stepNot, []ast.Node{n.Operand})
	case *ast.Term:
		if selectors, ok := termSelectors(n); ok {
			return p.lists(selectors)
		}
		return p.positional(n)
	case *ast.Near:
		return p.positional(n)
	case *ast.Heading:
		return p.headings([]ast.Node{n})
	case *ast.Range:
		return p.intern(keyOf(stepDates, int(n.Date), int(n.From), int(n.To)), step{kind: stepDates, dates: n})
	}
	p.err = fmt.Errorf("cannot evaluate a node of type %T", n)
	return p.combine(stepOr, nil)
}

func isNoHeading(n ast.Node) bool {
	_, isHeading := n.(*ast.Heading)
	return !isHeading
}

// headings makes few steps of a list of headings, since an explosion may have thousands.
// Equal headings and explosions are one node, so these steps need no key.
func (p *planner) headings(nodes []ast.Node) *step {
	// The cores can share the look-ups of several steps.
	const mostInOneStep = 64
	var parts []*step
	for part := range slices.Chunk(nodes, mostInOneStep) {
		parts = append(parts, p.add(&step{kind: stepLists, headings: part}))
	}
	return p.combineSteps(stepOr, parts)
}

// allSelectors returns those of a step of lists.
func (s *step) allSelectors() []index.Selector {
	selectors := slices.Grow(slices.Clip(s.selectors), len(s.headings))
	for _, n := range s.headings {
		selectors = appendHeadingSelectors(selectors, n.(*ast.Heading))
	}
	return selectors
}

func (p *planner) lists(selectors []index.Selector) *step {
	return p.intern(keyOf(stepLists)+":"+index.Identify(selectors), step{kind: stepLists, selectors: selectors})
}

func (p *planner) positional(n ast.Node) *step {
	pattern := p.pattern(n)
	return p.intern(keyOf(stepPattern, pattern.id), step{kind: stepPattern, pattern: pattern})
}

func (p *planner) combine(kind stepKind, nodes []ast.Node) *step {
	operands := make([]*step, len(nodes))
	for i, n := range nodes {
		operands[i] = p.step(n)
	}
	return p.combineSteps(kind, operands)
}

func (p *planner) combineSteps(kind stepKind, operands []*step) *step {
	slices.SortFunc(operands, func(a, b *step) int { return a.id - b.id })
	operands = slices.Compact(operands)
	if len(operands) == 1 && kind != stepNot {
		return operands[0]
	}
	ids := make([]int, len(operands))
	for i, operand := range operands {
		ids[i] = operand.id
	}
	return p.intern(keyOf(kind, ids...), step{kind: kind, operands: operands})
}

func (p *planner) intern(key string, s step) *step {
	known := p.stepWithKey[key]
	if known == nil {
		known = p.add(new(s))
		p.stepWithKey[key] = known
	}
	return known
}

func (p *planner) add(s *step) *step {
	s.id = len(p.steps)
	for _, operand := range s.operands {
		operand.uses++
	}
	p.steps = append(p.steps, s)
	return s
}

func keyOf[Kind stepKind | patternKind](kind Kind, numbers ...int) string {
	key := []byte{byte(kind)}
	for _, n := range numbers {
		key = strconv.AppendInt(append(key, ' '), int64(n), 10)
	}
	return string(key)
}
