// Package circuit puts a search into one shape, whatever its spelling: without
// references, with negation on literals only, and with operands flattened,
// sorted and free of repeats. Equal parts are one gate.
package circuit

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/subreq/subreq/ast"
)

// Kind says what a gate is.
type Kind uint8

// The kinds of gate. An And of nothing is true, and an Or of nothing is false.
const (
	Atom Kind = iota
	// Not has one operand, an Atom.
	Not
	And
	Or
)

// Gate is a node of a circuit. Within one [Builder], gates with the same key are
// the same pointer.
type Gate struct {
	Kind Kind
	Key  string
	// Operands are sorted by key.
	Operands []*Gate
	// Node is the gate as a tree. That of an atom is the literal.
	Node ast.Node
	// Size counts the atoms of the tree, up to a ceiling.
	Size int

	negation *Gate
}

// negationMark starts the key of a negated atom.
const negationMark = "~"

const sizeCeiling = 1 << 40

// Builder makes gates. The zero value is ready to use.
type Builder struct {
	byKey  map[string]*Gate
	byNode map[signed]*Gate
	// byTerm has only the terms that came again, as all do in a row of proofs. Most of a long list come once.
	byTerm map[*ast.Term]*Gate
	// key is where that of a list is put together.
	key []byte
}

type signed struct {
	node    ast.Node
	negated bool
}

// bare looks through references, negations and brackets around one operand.
func (s signed) bare() signed {
	for {
		switch n := s.node.(type) {
		case *ast.Ref:
			s.node = n.Target.Expr
		case *ast.Not:
			s = signed{n.Operand, !s.negated}
		case *ast.And, *ast.Or:
			operands := ast.Children(n)
			if len(operands) != 1 {
				return s
			}
			s.node = operands[0]
		default:
			return s
		}
	}
}

func (s signed) kind() Kind {
	_, and := s.node.(*ast.And)
	_, or := s.node.(*ast.Or)
	switch {
	case !and && !or:
		return Atom
	case and != s.negated:
		return And
	default:
		return Or
	}
}

// Key is the key of a search's gate. Callers ask for that of each word of a long
// list, which needs no builder.
func Key(n ast.Node) string {
	s := signed{node: n}.bare()
	key, isWords := wordsKey(s.node)
	switch {
	case !isWords:
		return new(Builder).Gate(n).Key
	case s.negated:
		return negationMark + key
	}
	return key
}

// Gate returns the gate of a search.
func (b *Builder) Gate(n ast.Node) *Gate {
	if b.byKey == nil {
		b.byKey, b.byNode, b.byTerm = map[string]*Gate{}, map[signed]*Gate{}, map[*ast.Term]*Gate{}
	}
	return b.gate(signed{node: n}.bare())
}

func (b *Builder) gate(s signed) *Gate {
	if gate := b.words(s.node); gate != nil && s.negated {
		return b.Negate(gate)
	} else if gate != nil {
		return gate
	}
	gate, known := b.byNode[s]
	if known {
		return gate
	}
	switch kind := s.kind(); {
	case kind != Atom:
		gate = b.list(kind, b.operands(s, kind, map[signed]bool{}, nil))
	case s.negated:
		gate = b.Negate(b.gate(signed{node: s.node}))
	default:
		gate = b.atom(s.node)
	}
	b.byNode[s] = gate
	return gate
}

// words returns nil for a node that has no [wordsKey].
func (b *Builder) words(n ast.Node) *Gate {
	term, isTerm := n.(*ast.Term)
	if gate := b.byTerm[term]; gate != nil {
		return gate
	}
	key, isWords := wordsKey(n)
	if !isWords {
		return nil
	}
	gate := b.byKey[key]
	if gate == nil {
		gate = &Gate{Key: key, Node: n, Size: 1}
		b.byKey[key] = gate
	} else if isTerm {
		b.byTerm[term] = gate
	}
	return gate
}

// Negate returns the gate that finds the records which this one does not.
func (b *Builder) Negate(g *Gate) *Gate {
	if g.negation != nil {
		return g.negation
	}
	operands := make([]*Gate, len(g.Operands))
	for i, operand := range g.Operands {
		operands[i] = b.Negate(operand)
	}
	switch g.Kind {
	case And:
		g.negation = b.list(Or, operands)
	case Or:
		g.negation = b.list(And, operands)
	default:
		g.negation = &Gate{Kind: Not, Key: negationMark + g.Key, Operands: []*Gate{g}, Node: &ast.Not{Operand: g.Node}, Size: g.Size}
	}
	g.negation.negation = g
	return g.negation
}

// operands gathers from the top down, so that a chain of lines that each add a
// word to the one before does not make a list for every line.
func (b *Builder) operands(s signed, kind Kind, seen map[signed]bool, found []*Gate) []*Gate {
	for _, child := range ast.Children(s.node) {
		operand := signed{child, s.negated}.bare()
		if operand.kind() != kind {
			found = append(found, b.gate(operand))
		} else if !seen[operand] {
			seen[operand] = true
			found = b.operands(operand, kind, seen, found)
		}
	}
	return found
}

func (b *Builder) list(kind Kind, gates []*Gate) *Gate {
	operands := make([]*Gate, 0, len(gates))
	for _, gate := range gates {
		switch {
		case gate.Kind == kind:
			operands = append(operands, gate.Operands...)
		case gate.Kind != Atom && len(gate.Operands) == 0:
			return gate
		default:
			operands = append(operands, gate)
		}
	}
	SortByKey(operands)
	operands = slices.Compact(operands)
	if len(operands) == 1 {
		return operands[0]
	}
	nodes, size := trees(operands)
	if kind == And {
		return b.intern(&Gate{Kind: And, Key: b.listKey("&", operands), Operands: operands, Node: ast.AllOf(nodes...), Size: size})
	}
	return b.intern(&Gate{Kind: Or, Key: b.listKey("|", operands), Operands: operands, Node: ast.AnyOf(nodes...), Size: size})
}

func (b *Builder) intern(gate *Gate) *Gate {
	if known, ok := b.byKey[gate.Key]; ok {
		return known
	}
	b.byKey[gate.Key] = gate
	return gate
}

func trees(gates []*Gate) (nodes []ast.Node, size int) {
	nodes = make([]ast.Node, len(gates))
	for i, gate := range gates {
		nodes[i] = gate.Node
		size = min(size+gate.Size, sizeCeiling)
	}
	return nodes, size
}

// SortByKey orders gates by their keys. It compares their first bytes as numbers,
// which spares a long list most visits to gates and keys all over the memory.
func SortByKey(gates []*Gate) {
	type entry struct {
		start uint64
		gate  *Gate
	}
	entries := make([]entry, len(gates))
	for i, gate := range gates {
		var start [8]byte
		copy(start[:], gate.Key)
		entries[i] = entry{binary.BigEndian.Uint64(start[:]), gate}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.start != b.start {
			return cmp.Compare(a.start, b.start)
		}
		return strings.Compare(a.gate.Key, b.gate.Key)
	})
	for i, e := range entries {
		gates[i] = e.gate
	}
}
