package local

import (
	"encoding/binary"
	"fmt"
	"slices"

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

	operands []*step
	// keys is the number, in the plan, of those of the lists.
	keys    int
	pattern *pattern
	dates   *ast.Range
}

// plan is a batch of searches, ready to be fitted to any volume.
type plan struct {
	roots           []*step
	keys            []keys
	steps, patterns int
}

type planner struct {
	plan
	// Nodes may be shared, and are then compiled once. A term is not worth remembering.
	stepOf    map[ast.Node]*step
	patternOf map[ast.Node]*pattern
	// An identity is the same for those that say the same.
	stepWithIdentity    map[string]*step
	patternWithIdentity map[string]*pattern
	buffer              []byte
	// valueEnds is nil until a pattern needs it.
	valueEnds *pattern
	err       error
}

func newPlan(nodes []ast.Node) (*plan, error) {
	p := &planner{
		stepOf: map[ast.Node]*step{}, stepWithIdentity: map[string]*step{},
		patternOf: map[ast.Node]*pattern{}, patternWithIdentity: map[string]*pattern{},
	}
	p.roots = make([]*step, len(nodes))
	for i, n := range nodes {
		p.roots[i] = p.step(n)
		p.roots[i].uses++
	}
	return new(p.plan), p.err
}

func (p *planner) step(n ast.Node) *step {
	if _, isTerm := n.(*ast.Term); isTerm {
		return p.compile(n)
	}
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
		return p.intern(p.identity(byte(stepDates), int(n.Date), int(n.From), int(n.To)), step{kind: stepDates, dates: n})
	}
	p.err = fmt.Errorf("cannot evaluate a node of type %T", n)
	return p.combine(stepOr, nil)
}

func isNoHeading(n ast.Node) bool {
	_, isHeading := n.(*ast.Heading)
	return !isHeading
}

// headings makes few steps of a list of headings, since an explosion may have thousands.
// Equal headings and explosions are one node, so these steps need no identity.
func (p *planner) headings(nodes []ast.Node) *step {
	// The cores can share the look-ups of several steps.
	const mostInOneStep = 64
	var parts []*step
	for part := range slices.Chunk(nodes, mostInOneStep) {
		parts = append(parts, p.add(&step{kind: stepLists, keys: p.addKeys(keys{headings: part})}))
	}
	return p.combineSteps(stepOr, parts)
}

func (p *planner) lists(selectors []index.Selector) *step {
	known := p.steps
	s := p.intern(index.AppendIdentity(p.identity(byte(stepLists)), selectors), step{kind: stepLists})
	if s.id >= known {
		s.keys = p.addKeys(keys{selectors: selectors})
	}
	return s
}

func (p *planner) addKeys(k keys) (number int) {
	p.keys = append(p.keys, k)
	return len(p.keys) - 1
}

func (p *planner) positional(n ast.Node) *step {
	pattern := p.pattern(n)
	return p.intern(p.identity(byte(stepPattern), pattern.id), step{kind: stepPattern, pattern: pattern})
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
	identity := p.identity(byte(kind))
	for _, operand := range operands {
		identity = binary.AppendVarint(identity, int64(operand.id))
	}
	return p.intern(identity, step{kind: kind, operands: operands})
}

func (p *planner) intern(identity []byte, s step) *step {
	known := p.stepWithIdentity[string(identity)]
	if known == nil {
		known = p.add(new(s))
		p.stepWithIdentity[string(identity)] = known
	}
	p.buffer = identity
	return known
}

func (p *planner) add(s *step) *step {
	s.id = p.steps
	p.steps++
	for _, operand := range s.operands {
		operand.uses++
	}
	return s
}

// identity starts that of a step or a pattern. It is valid until the next.
func (p *planner) identity(kind byte, numbers ...int) []byte {
	p.buffer = append(p.buffer[:0], kind)
	for _, n := range numbers {
		p.buffer = binary.AppendVarint(p.buffer, int64(n))
	}
	return p.buffer
}
