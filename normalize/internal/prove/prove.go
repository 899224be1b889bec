// Package prove decides whether any record can meet a search, and makes one up
// if so. One search covers another when no record meets "other and not one".
//
// A SAT solver proposes which literals a record should meet and which not. Each
// wanted literal is then spelled out as its instances: the shortest texts that
// match it, with blanks for the letters and words that it leaves open. If an
// unwanted literal matches every instance, that is a proof, and it goes back to
// the solver as a clause. If not, the instances that escape make up the record.
// Wildcards, fields, phrases, proximity and headings need no rules beyond this.
package prove

import (
	"context"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/words"
	"github.com/subreq/subreq/normalize/internal/circuit"
)

// Prover answers questions about related searches, within one budget for all.
type Prover struct {
	thesaurus  ast.Thesaurus
	meter      *meter
	builder    *circuit.Builder
	dictionary *dictionary
	// filler is any word.
	filler   *pattern
	shapes   map[*circuit.Gate]*shape
	literals map[*circuit.Gate]*literal
	// byName holds the heading literals, with the floating qualifiers under "".
	byName map[string][]*literal
	// typeNames are those that some literal asks for as a publication type.
	typeNames map[string]bool
	// lastVariables is the size of the last formula, which the next mostly has too.
	lastVariables int
}

// New returns a prover that may take so many steps, of about 50 ns each. Provers
// of the same searches can share a builder, one at a time.
func New(ctx context.Context, builder *circuit.Builder, thesaurus ast.Thesaurus, steps int) *Prover {
	p := &Prover{
		builder: builder, thesaurus: thesaurus, meter: &meter{ctx: ctx, left: steps, err: ctx.Err()}, dictionary: newDictionary(),
		shapes: map[*circuit.Gate]*shape{}, literals: map[*circuit.Gate]*literal{},
		byName: map[string][]*literal{}, typeNames: map[string]bool{},
	}
	p.filler = p.dictionary.pattern(words.Any(), ast.NoVariants)
	return p
}

// Err says why the prover has stopped answering, or is nil.
func (p *Prover) Err() error { return p.meter.err }

// Answer has a proof, a witness, or else a doubt.
type Answer struct {
	// Proved is set if there is no such record.
	Proved bool
	// Covers gives, for the keys of some literals, those that the proof found to cover them.
	Covers  map[string][]ast.Node
	Witness *Witness
	// Doubt is the literal on which the answer depends. It is nil if there is no single one.
	Doubt ast.Node
}

// Question asks for a record that one search finds and another does not.
type Question struct {
	Finds, Misses ast.Node
	// Accept, if set, can turn a witness down. The search then goes on.
	Accept func(*Witness) bool
	// Quick asks only for a proof, and gives up at the first sign that there is none.
	Quick bool
}

// Most questions are settled within this many turns, without relating all literals.
const turnsBeforeRelating = 2

// mostDoubts bounds the proposals that are set aside without a proof.
const mostDoubts = 24

// Ask answers a question.
func (p *Prover) Ask(q Question) Answer {
	if p.builder.Gate(q.Finds) == p.builder.Gate(q.Misses) {
		return Answer{Proved: true}
	}
	in := &inquiry{
		formula:  p.formula(&ast.And{Operands: []ast.Node{q.Finds, &ast.Not{Operand: q.Misses}}}),
		question: q, answer: Answer{Covers: map[string][]ast.Node{}},
	}
	for turn := 0; in.doubts < mostDoubts; turn++ {
		solution := solve(p.meter, in.clauses, len(in.meanings)-1)
		if solution == nil {
			in.answer.Proved = in.doubts == 0 && p.Err() == nil
			break
		}
		if in.examine(in.demand(solution), turn) {
			break
		}
	}
	return in.answer
}

type inquiry struct {
	*formula
	question Question
	answer   Answer
	doubts   int
}

// examine builds a witness for a demand, or rules the demand out. It reports
// whether the inquiry is over.
func (in *inquiry) examine(d demand, turn int) bool {
	before := len(in.clauses)
	unwanted := set(d.unwanted)
	dates := in.dates(d)
	pieces := in.pieces(d, unwanted)
	if in.question.Quick && (in.doubts > 0 || len(in.clauses) == before) {
		return true
	}
	if len(in.clauses) > before {
		if turn == turnsBeforeRelating {
			in.relateAll()
		}
		return false
	}
	for _, l := range d.unwanted {
		if in.oneSided(l) {
			in.setAside(l.node, demand{unwanted: []*literal{l}})
			return false
		}
	}
	w := in.witness(d, pieces, dates)
	if w == nil || (in.question.Accept != nil && !in.question.Accept(w)) {
		in.setAside(nil, demand{wanted: d.wanted})
		return false
	}
	// A witness that rests on a guess about the thesaurus is kept only if there is none without headings.
	first, guessed := in.answer.Witness == nil, len(w.Unseen)+len(w.Unplaced) > 0
	if first || !guessed {
		in.answer.Witness = w
	}
	if first && guessed {
		for _, m := range in.meanings {
			if m.literal != nil && m.literal.heading != nil {
				in.ruleOut(demand{wanted: []*literal{m.literal}})
			}
		}
		in.doubts++
	}
	return !first || !guessed
}

// setAside rules out a demand without proof.
func (in *inquiry) setAside(cause ast.Node, d demand) {
	in.doubts++
	if in.answer.Doubt == nil {
		in.answer.Doubt = cause
	}
	in.ruleOut(d)
}

// oneSided reports an opaque literal that only one of the searches has. It may
// mean what the other spells out, so no witness may rest on its being false.
func (in *inquiry) oneSided(l *literal) bool {
	if _, opaque := l.node.(*ast.Opaque); !opaque {
		return false
	}
	has := func(search ast.Node) (found bool) {
		ast.Walk(search, func(n ast.Node) bool {
			if _, opaque := n.(*ast.Opaque); opaque && in.literal(in.builder.Gate(n)) == l {
				found = true
			}
			return !found
		})
		return found
	}
	return !has(in.question.Finds) || !has(in.question.Misses)
}

func (in *inquiry) pieces(d demand, unwanted func(*literal) bool) []*piece {
	var pieces []*piece
	effort := thorough
	if in.question.Quick {
		effort = glance
	}
	for _, l := range d.only((*literal).hasPieces).wanted {
		switch c := in.cover(l, unwanted, effort); {
		case c.escape != nil:
			pieces = append(pieces, c.escape)
		case c.doubt:
			in.setAside(l.node, demand{wanted: []*literal{l}})
		default:
			in.learn(l, c.by)
		}
	}
	return pieces
}

func (l *literal) hasPieces() bool { return l.shape != nil || l.heading != nil }

func (in *inquiry) learn(l *literal, by []*literal) {
	in.ruleOut(demand{[]*literal{l}, by})
	if literalKey := in.builder.Gate(l.node).Key; in.answer.Covers[literalKey] == nil {
		in.answer.Covers[literalKey] = nodes(by)
	}
}

func nodes(literals []*literal) []ast.Node {
	all := make([]ast.Node, len(literals))
	for i, l := range literals {
		all[i] = l.node
	}
	return all
}
