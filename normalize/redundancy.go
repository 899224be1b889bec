package normalize

import (
	"cmp"
	"context"
	"slices"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/normalize/internal/circuit"
	"github.com/subreq/subreq/normalize/internal/prove"
)

// RedundancyOptions are the options of [FindRedundancy]. The zero value gives the defaults.
type RedundancyOptions struct {
	// Thesaurus may be nil; see [CompareOptions].
	Thesaurus ast.Thesaurus
	// Source, if set, lets messages quote the search as it was typed.
	Source *ast.Source
	// Keep, if set, names the operands that must stay, such as those that an editor cannot remove.
	Keep func(Operand) bool
	// Budget is the most steps of work. Zero means a quarter of [DefaultSteps].
	Budget int
}

// Redundancy is what a search has and does not need.
type Redundancy struct {
	// Removable are operands that can all go together: the search is proved to
	// find the same records without them. Its earlier lines may not. No list is
	// left empty, or with only negated operands if it had another.
	Removable []Operand
	// Diagnostics explain those operands and report contradictions, in the order of the text.
	Diagnostics []ast.Diagnostic
	// Incomplete is set if the budget ran out. What was found until then holds.
	Incomplete bool
}

// Operand is a place in an [ast.And] or an [ast.Or].
type Operand struct {
	List  ast.Node
	Index int
}

// Node is what stands in the place.
func (o Operand) Node() ast.Node { return ast.Children(o.List)[o.Index] }

// FindRedundancy finds terms that others cover, contradictions, and parts that
// cannot change the result. Of two that cover each other, the first stays. The
// error is that of the context.
func FindRedundancy(ctx context.Context, search ast.Node, options RedundancyOptions) (*Redundancy, error) {
	p := &pruner{
		prover:  prove.New(ctx, new(circuit.Builder), options.Thesaurus, cmp.Or(options.Budget, DefaultSteps/4)),
		options: options, search: search, current: search,
		roles: map[ast.Node]role{}, lines: map[ast.Node]string{}, coveredBy: map[Operand][]ast.Node{}, empty: map[ast.Node]bool{},
	}
	p.survey(search, affirmed, "")
	p.everywhere = p.prover.Pool(p.literals)
	// The cheap pass goes first, so that a search too large for the others still gets it.
	p.eachList(p.pruneAmongSiblings)
	p.findContradictions(search, map[ast.Node]bool{})
	if !p.empty[search] {
		p.current = p.without(search, map[ast.Node]ast.Node{})
		p.holdingUncovered = p.findHoldersOfUncovered()
		p.eachList(p.pruneByProof)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return p.report(), nil
}

// role is how a node bears on the result. A shared node can have several.
type role uint8

const (
	affirmed role = 1 << iota
	negated
	// positional is within proximity or an opaque node, where it matters which words match.
	positional
)

type pruner struct {
	prover  *prove.Prover
	options RedundancyOptions
	// current is the search without the operands removed so far.
	search, current ast.Node
	roles           map[ast.Node]role
	// lines has the label of the statement in which a node stands.
	lines      map[ast.Node]string
	literals   []ast.Node
	everywhere *prove.Pool
	// holdingUncovered spares a long history a proof for each line.
	holdingUncovered map[ast.Node]bool
	// coveredBy has each removed operand, with the literals that cover it if it is one.
	coveredBy      map[Operand][]ast.Node
	empty          map[ast.Node]bool
	contradictions []ast.Node
}

func (p *pruner) survey(n ast.Node, r role, line string) {
	if p.roles[n]&r == r {
		return
	}
	if r != positional && p.roles[n]&^positional == 0 && isLiteral(n) {
		p.literals = append(p.literals, n)
	}
	p.roles[n], p.lines[n] = p.roles[n]|r, line
	switch n := n.(type) {
	case *ast.Ref:
		line = n.Target.Label
	case *ast.Near, *ast.Opaque:
		r = positional
	case *ast.Not:
		if r != positional {
			r ^= affirmed | negated
		}
	}
	for _, child := range ast.Children(n) {
		p.survey(child, r, line)
	}
}

func isLiteral(n ast.Node) bool {
	switch n.(type) {
	case *ast.And, *ast.Or, *ast.Not, *ast.Ref:
		return false
	}
	return true
}

// remaining are the operands of a node that are not removed.
func (p *pruner) remaining(n ast.Node) []ast.Node {
	children := ast.Children(n)
	kept := make([]ast.Node, 0, len(children))
	for i, child := range children {
		if _, removed := p.coveredBy[Operand{n, i}]; !removed {
			kept = append(kept, child)
		}
	}
	return kept
}

// eachList visits what remains of the search from the top down and from the end
// back, and gives the nodes that it reached.
func (p *pruner) eachList(visit func(list ast.Node)) map[ast.Node]bool {
	reached := map[ast.Node]bool{}
	var walk func(ast.Node)
	walk = func(n ast.Node) {
		if reached[n] {
			return
		}
		reached[n] = true
		switch n.(type) {
		case *ast.And, *ast.Or:
			visit(n)
		}
		for _, child := range slices.Backward(p.remaining(n)) {
			walk(child)
		}
	}
	walk(p.search)
	return reached
}

// candidates are the operands of a list that could be removed, last first.
func (p *pruner) candidates(list ast.Node) []Operand {
	operands := ast.Children(list)
	spans := map[ast.Span]int{list.Place(): 1}
	for _, operand := range operands {
		spans[operand.Place()]++
	}
	var found []Operand
	for i, operand := range slices.Backward(operands) {
		_, removed := p.coveredBy[Operand{list, i}]
		_, isRef := operand.(*ast.Ref)
		// Operands that share their text were made by the reader, from a limit or a special field.
		generated := !isRef && !operand.Place().Empty() && spans[operand.Place()] > 1
		if !removed && !generated && (p.options.Keep == nil || !p.options.Keep(Operand{list, i})) {
			found = append(found, Operand{list, i})
		}
	}
	return found
}

func (p *pruner) pruneAmongSiblings(list ast.Node) {
	if _, isOr := list.(*ast.Or); !isOr {
		return
	}
	pool := p.prover.Pool(ast.Children(list))
	cover := pool.Cover
	if p.roles[list]&positional != 0 {
		cover = pool.CoverInPlace
	}
	for _, operand := range p.candidates(list) {
		if by := cover(operand.Node()); by != nil {
			p.coveredBy[operand] = by
			pool.Remove(operand.Node())
		}
	}
}

// findContradictions notes the nodes that find nothing, and among them those
// that are the cause. It reports whether n holds a negation or a date, without
// which everything can be met at once.
func (p *pruner) findContradictions(n ast.Node, restricts map[ast.Node]bool) bool {
	if known, done := restricts[n]; done {
		return known
	}
	emptyOperands, operands := 0, ast.Children(n)
	for _, operand := range operands {
		restricts[n] = p.findContradictions(operand, restricts) || restricts[n]
		if p.empty[operand] {
			emptyOperands++
		}
	}
	switch n.(type) {
	case *ast.Not, *ast.Range:
		restricts[n] = true
	case *ast.Or, *ast.Ref:
		p.empty[n] = emptyOperands == len(operands)
	case *ast.And:
		p.empty[n] = emptyOperands > 0
		if !p.empty[n] && restricts[n] && p.proves(n, &ast.Or{}).Proved {
			p.empty[n], p.contradictions = true, append(p.contradictions, n)
		}
	}
	return restricts[n]
}

// proves asks whether all that narrow finds, wide finds.
func (p *pruner) proves(narrow, wide ast.Node) prove.Answer {
	if p.prover.Err() != nil {
		return prove.Answer{}
	}
	return p.prover.Ask(prove.Question{Finds: narrow, Misses: wide, Quick: true})
}

func (p *pruner) pruneByProof(list ast.Node) {
	_, isOr := list.(*ast.Or)
	r := p.roles[list]
	if r&positional != 0 {
		return
	}
	// Removing an operand moves the result only one way, unless the list is also negated.
	mayLose, mayGain := r&affirmed != 0, r&negated != 0
	if !isOr {
		mayLose, mayGain = mayGain, mayLose
	}
	for _, operand := range p.candidates(list) {
		n := operand.Node()
		// A term that nothing anywhere covers is needed as long as its list is, and so is a line that alone has one.
		needed := isOr && ((isLiteral(n) && p.everywhere.Uncovered(n)) || p.holdingUncovered[n])
		if needed || p.prover.Err() != nil || p.isLast(operand) {
			continue
		}
		p.coveredBy[operand] = nil
		pruned := p.without(p.search, make(map[ast.Node]ast.Node, len(p.roles)-len(p.literals)))
		answer := prove.Answer{Proved: true}
		if mayGain {
			answer = p.proves(pruned, p.current)
		}
		if mayLose && answer.Proved {
			answer = p.proves(p.current, pruned)
		}
		if !answer.Proved {
			delete(p.coveredBy, operand)
			continue
		}
		p.current = pruned
		if isOr {
			p.coveredBy[operand] = answer.Covers[p.prover.Key(n)]
		}
	}
}

// isLast reports whether a list cannot be written without this operand.
func (p *pruner) isLast(o Operand) bool {
	remaining := p.remaining(o.List)
	return len(remaining) == 1 || (!isNot(o.Node()) && len(slices.DeleteFunc(remaining, isNot)) == 1)
}

// without rebuilds a node without the removed operands. Literals stay whole:
// what is removed within them does not change what they match.
func (p *pruner) without(n ast.Node, rebuilt map[ast.Node]ast.Node) ast.Node {
	if isLiteral(n) {
		return n
	}
	if rebuilt[n] != nil {
		return rebuilt[n]
	}
	operands := p.remaining(n)
	for i, operand := range operands {
		operands[i] = p.without(operand, rebuilt)
	}
	_, isOr := n.(*ast.Or)
	switch {
	case slices.Equal(operands, ast.Children(n)):
		rebuilt[n] = n
	case isNot(n):
		rebuilt[n] = &ast.Not{Operand: operands[0]}
	case isOr:
		rebuilt[n] = ast.AnyOf(operands...)
	default:
		rebuilt[n] = ast.AllOf(operands...)
	}
	return rebuilt[n]
}
