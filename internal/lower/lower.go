// Package lower rewrites the nodes whose meaning depends on a thesaurus, or is
// not known, as plain ones. The evaluators and the prover all use it, so that
// they agree on what such a node finds.
//
// A plain tree has no [ast.Mapped] and no [ast.Opaque]. Its headings explode
// neither name nor qualifiers, and hold both as [words.Key] gives them. Its terms
// have a word for each Chinese or Japanese character, as [words.Cut] makes them.
package lower

import (
	"slices"
	"strings"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/mesh"
	"github.com/subreq/subreq/internal/words"
)

// Plain returns the plain form of each root. What the roots share stays shared,
// and references give way to the nodes that they stand for.
//
// An opaque node becomes the bound that loses no record: all that it may find,
// or nothing where it stands under an odd number of [ast.Not].
func Plain(thesaurus ast.Thesaurus, roots ...ast.Node) []ast.Node {
	return New(thesaurus).all(roots, false)
}

type occurrence struct {
	node    ast.Node
	negated bool
}

// Lowerer is for callers that need the plain form of each node of a search.
type Lowerer struct {
	thesaurus ast.Thesaurus
	done      map[occurrence]ast.Node
	// nearLists holds the plain form of each list within a proximity.
	nearLists map[*ast.Or]ast.Node
	// headings may be nil.
	headings *Cache
}

// New returns a Lowerer that has seen no node yet.
func New(thesaurus ast.Thesaurus) *Lowerer {
	return &Lowerer{thesaurus: thesaurus, done: map[occurrence]ast.Node{}, nearLists: map[*ast.Or]ast.Node{}}
}

func (l *Lowerer) all(nodes []ast.Node, negated bool) []ast.Node {
	plain := make([]ast.Node, len(nodes))
	for i, n := range nodes {
		plain[i] = l.Node(n, negated)
	}
	return plain
}

// Node is [Plain] for a node that stands under an odd or even number of negations.
func (l *Lowerer) Node(n ast.Node, negated bool) ast.Node {
	// Most nodes are of these two kinds, which come out the same each time without being remembered here.
	switch n := n.(type) {
	case *ast.Term:
		if words.Cut(n, false) == ast.Node(n) {
			return n
		}
	case *ast.Heading:
		if l.headings != nil {
			return l.headings.heading(n)
		}
	}
	plain, done := l.done[occurrence{n, negated}]
	if !done {
		plain = l.rewrite(n, negated)
		l.done[occurrence{n, negated}] = plain
	}
	return plain
}

func (l *Lowerer) rewrite(n ast.Node, negated bool) ast.Node {
	switch n := n.(type) {
	case *ast.And:
		return &ast.And{Span: n.Span, Operands: l.all(n.Operands, negated)}
	case *ast.Or:
		return &ast.Or{Span: n.Span, Operands: l.all(n.Operands, negated)}
	case *ast.Not:
		return &ast.Not{Span: n.Span, Operand: l.Node(n.Operand, !negated)}
	case *ast.Term:
		return words.Cut(n, false)
	case *ast.Near:
		return &ast.Near{Span: n.Span, Operands: l.nearOperands(n.Operands, negated), Gap: n.Gap, Ordered: n.Ordered}
	case *ast.Ref:
		return l.Node(n.Target.Expr, negated)
	case *ast.Heading:
		return Heading(n, l.thesaurus)
	case *ast.Mapped:
		return l.Node(Mapped(n, l.thesaurus), negated)
	case *ast.Opaque:
		switch {
		case negated:
			return &ast.Or{Span: n.Span}
		case n.Within == nil:
			return &ast.And{Span: n.Span}
		}
		return l.Node(n.Within, negated)
	}
	return n
}

// nearOperands is all for the operands of a proximity, where it matters how far a term reaches.
func (l *Lowerer) nearOperands(nodes []ast.Node, negated bool) []ast.Node {
	plain := make([]ast.Node, len(nodes))
	for i, n := range nodes {
		switch n := n.(type) {
		case *ast.Term:
			plain[i] = words.Cut(n, true)
		case *ast.Ref:
			plain[i] = l.nearOperands(ast.Children(n), negated)[0]
		case *ast.Or:
			if l.nearLists[n] == nil {
				l.nearLists[n] = &ast.Or{Span: n.Span, Operands: l.nearOperands(n.Operands, negated)}
			}
			plain[i] = l.nearLists[n]
		default:
			plain[i] = l.Node(n, negated)
		}
	}
	return plain
}

// Mapped returns what mapped text finds: each word in some field, or one of
// the headings that it maps to. Those headings are still to be exploded.
func Mapped(m *ast.Mapped, thesaurus ast.Thesaurus) ast.Node {
	var terms []ast.Node
	var texts []string
	for _, word := range m.Words {
		terms = append(terms, &ast.Term{Span: m.Span, Fields: ast.AllFields, Words: []ast.Word{word}})
		if text, plain := word.Plain(); plain {
			texts = append(texts, text)
		}
	}
	alternatives := []ast.Node{ast.AllOf(terms...)}
	if thesaurus != nil && len(texts) == len(terms) {
		for _, name := range thesaurus.Map(strings.Join(texts, " ")) {
			alternatives = append(alternatives, &ast.Heading{Span: m.Span, Name: name, Explode: true})
		}
	}
	return ast.AnyOf(alternatives...)
}

// Heading returns one plain heading for each of the [Names] of h, joined by [ast.Or].
func Heading(h *ast.Heading, thesaurus ast.Thesaurus) ast.Node {
	qualifiers := Qualifiers(h)
	var alternatives []ast.Node
	for _, name := range Names(h, thesaurus) {
		alternatives = append(alternatives, &ast.Heading{
			Span: h.Span, Vocabulary: h.Vocabulary, Name: name, Major: h.Major,
			Qualifiers: qualifiers, PublicationType: h.PublicationType,
		})
	}
	return ast.AnyOf(alternatives...)
}

// Names returns the sorted keys of all the names under which a record may carry
// h. A floating qualifier has the one key "". The thesaurus is taken to be MeSH,
// so a heading of another vocabulary has its own name only.
func Names(h *ast.Heading, thesaurus ast.Thesaurus) []string {
	if h.Name == "" {
		return []string{""}
	}
	names := []string{h.Name}
	if thesaurus != nil && h.Vocabulary == ast.MeSH {
		preferred, known := thesaurus.Preferred(h.Name)
		if !known {
			preferred = h.Name
		}
		headings := []string{preferred}
		if h.Explode {
			headings = append(headings, thesaurus.Narrower(preferred)...)
		}
		for _, heading := range headings {
			names = append(append(names, heading), thesaurus.FormerNames(heading)...)
		}
	}
	// A name of punctuation alone must not turn into "any heading".
	return slices.DeleteFunc(sortedKeys(names), func(key string) bool { return key == "" })
}

// Qualifiers returns the sorted keys of the qualifiers of which h needs one.
func Qualifiers(h *ast.Heading) []string {
	names := slices.Clone(h.Qualifiers)
	if h.ExplodeQualifiers {
		for _, name := range h.Qualifiers {
			names = append(names, mesh.ExplodeQualifier(name)...)
		}
	}
	return sortedKeys(names)
}

func sortedKeys(names []string) []string {
	for i, name := range names {
		names[i] = words.Key(name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
