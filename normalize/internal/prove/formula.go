package prove

import (
	"slices"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/lower"
	"github.com/subreq/subreq/normalize/internal/circuit"
)

// formula is a search as clauses. As in DIMACS, a variable is a number from 1,
// and its negation the negative number.
type formula struct {
	*Prover
	root int
	// meanings is by variable.
	meanings  []meaning
	clauses   [][]int
	ofGate    map[*circuit.Gate]int
	ofLiteral map[*literal]int
}

// meaning is a literal, or else the OR of some signed variables.
type meaning struct {
	literal  *literal
	operands []int
}

func (p *Prover) formula(search ast.Node) *formula {
	size := p.lastVariables
	f := &formula{
		Prover: p, meanings: make([]meaning, 1, 1+size), clauses: make([][]int, 0, 2*size),
		ofGate: make(map[*circuit.Gate]int, size), ofLiteral: make(map[*literal]int, size),
	}
	f.root = f.encode(p.builder.Gate(search))
	p.lastVariables = len(f.meanings)
	// The solver propagates units fastest from the root down.
	f.clauses = append(f.clauses, []int{f.root})
	slices.Reverse(f.clauses)
	p.meter.spend(stepsPerClause * len(f.clauses))
	return f
}

func (f *formula) encode(gate *circuit.Gate) int {
	if gate.Kind == circuit.And || gate.Kind == circuit.Not {
		return -f.encode(f.builder.Negate(gate))
	}
	v, known := f.ofGate[gate]
	if known {
		return v
	}
	if gate.Kind == circuit.Atom {
		v = f.atom(gate)
	} else {
		operands := make([]int, len(gate.Operands))
		for i, operand := range gate.Operands {
			operands[i] = f.encode(operand)
		}
		v = f.or(operands...)
	}
	f.ofGate[gate] = v
	return v
}

func (f *formula) atom(gate *circuit.Gate) int {
	l := f.literal(gate)
	mapped, isMapped := gate.Node.(*ast.Mapped)
	if isMapped && len(l.heading.names) == 0 {
		return f.encode(f.builder.Gate(lower.Mapped(mapped, f.thesaurus)))
	}
	v := len(f.meanings)
	f.meanings, f.ofLiteral[l] = append(f.meanings, meaning{literal: l}), v
	if isMapped {
		return f.or(f.encode(f.builder.Gate(lower.Mapped(mapped, f.thesaurus))), v)
	}
	if opaque, ok := gate.Node.(*ast.Opaque); ok && opaque.Within != nil {
		return -f.or(-v, -f.encode(f.builder.Gate(opaque.Within)))
	}
	return v
}

// The solver's time to read a clause grows with the square of its length.
const longestClause = 48

func (f *formula) or(operands ...int) int {
	if len(operands) > longestClause {
		var parts []int
		for chunk := range slices.Chunk(operands, longestClause) {
			parts = append(parts, f.or(chunk...))
		}
		return f.or(parts...)
	}
	v := len(f.meanings)
	f.meanings = append(f.meanings, meaning{operands: operands})
	f.clauses = append(f.clauses, append([]int{-v}, operands...))
	for _, operand := range operands {
		f.clauses = append(f.clauses, []int{v, -operand})
	}
	return v
}

// ruleOut adds the clause that a demand is not met.
func (f *formula) ruleOut(d demand) {
	var clause []int
	for _, l := range d.wanted {
		clause = append(clause, -f.ofLiteral[l])
	}
	for _, l := range d.unwanted {
		clause = append(clause, f.ofLiteral[l])
	}
	f.clauses = append(f.clauses, clause)
}

// demand is a conjunction: a record must meet the wanted literals and none of the unwanted.
type demand struct{ wanted, unwanted []*literal }

// only is the demand for those literals that pass a test.
func (d demand) only(test func(*literal) bool) demand {
	fails := func(l *literal) bool { return !test(l) }
	return demand{slices.DeleteFunc(slices.Clone(d.wanted), fails), slices.DeleteFunc(slices.Clone(d.unwanted), fails)}
}

func set(literals []*literal) func(*literal) bool {
	members := make(map[*literal]bool, len(literals))
	for _, l := range literals {
		members[l] = true
	}
	return func(l *literal) bool { return members[l] }
}

// demand keeps of a solution only what makes the root true.
func (f *formula) demand(solution []bool) demand {
	var d demand
	needed := map[int]bool{}
	holds := func(signed int) bool { return solution[max(signed, -signed)] == (signed > 0) }
	var need func(int)
	need = func(signed int) {
		if needed[signed] {
			return
		}
		needed[signed] = true
		switch m := f.meanings[max(signed, -signed)]; {
		case m.literal != nil && signed > 0:
			d.wanted = append(d.wanted, m.literal)
		case m.literal != nil:
			d.unwanted = append(d.unwanted, m.literal)
		case signed < 0:
			for _, operand := range m.operands {
				need(-operand)
			}
		case !slices.ContainsFunc(m.operands, func(operand int) bool { return needed[operand] }):
			need(m.operands[slices.IndexFunc(m.operands, holds)])
		}
	}
	need(f.root)
	return d
}
