package circuit

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/words"
)

// A literal with more terms than this keeps its references, since each line of
// "n adj n" doubles what would have to be printed.
const mostTermsInlined = 20_000

// atom is for any literal that has no [wordsKey].
func (b *Builder) atom(n ast.Node) *Gate {
	gate := &Gate{Node: n, Size: 1}
	switch n := n.(type) {
	case *ast.Near:
		gate = b.near(n)
	case *ast.Heading:
		return b.heading(n)
	case *ast.Range:
		gate.Key = "{" + ast.Format(n) + "}"
	case *ast.Opaque:
		gate = b.opaque(n)
	}
	return b.intern(gate)
}

func (b *Builder) opaque(n *ast.Opaque) *Gate {
	gate := &Gate{Key: fmt.Sprintf("{opaque %s %q", n.Dialect, n.Text), Node: n, Size: 1}
	if n.Within != nil {
		within, lines := b.Gate(n.Within), cmp.Or(n.Lines, linesOf(n.Within))
		gate.Key += " " + within.Key
		// The bound does not say which line is which: "S1(S)S2" lies within their And.
		if lines != nil {
			for _, line := range lines.Operands {
				gate.Key += " #" + b.Gate(line).Key
			}
		}
		if within.Size <= mostTermsInlined {
			gate.Node = &ast.Opaque{Span: n.Span, Dialect: n.Dialect, Text: n.Text, Within: within.Node, Lines: lines}
		}
		gate.Size = within.Size
	}
	gate.Key = shorten([]byte(gate.Key + "}"))
	return gate
}

// linesOf returns a node's own references, in order, or nil if it has none.
func linesOf(root ast.Node) *ast.And {
	var references []ast.Node
	ast.Walk(root, func(n ast.Node) bool {
		_, isReference := n.(*ast.Ref)
		if isReference {
			references = append(references, n)
		}
		return !isReference
	})
	if references == nil {
		return nil
	}
	return &ast.And{Operands: references}
}

func (b *Builder) near(n *ast.Near) *Gate {
	operands := make([]*Gate, len(n.Operands))
	for i, operand := range n.Operands {
		operands[i] = b.Gate(operand)
	}
	operator := "<"
	if !n.Ordered {
		operator = "^"
		SortByKey(operands)
	}
	nodes, size := trees(operands)
	gate := &Gate{Key: b.listKey(operator+strconv.Itoa(n.Gap)+operator, operands), Node: n, Size: size}
	if size <= mostTermsInlined {
		gate.Node = &ast.Near{Span: n.Span, Operands: nodes, Gap: n.Gap, Ordered: n.Ordered}
	}
	return gate
}

func (b *Builder) heading(h *ast.Heading) *Gate {
	sorted := *h
	sorted.Qualifiers = slices.Compact(slices.Sorted(slices.Values(h.Qualifiers)))
	sorted.ExplodeQualifiers = h.ExplodeQualifiers && len(h.Qualifiers) > 0
	nameless := sorted
	nameless.Name = ""
	gate := b.intern(&Gate{Key: cmp.Or(words.Key(h.Name), h.Name) + "\t[" + ast.Format(&nameless) + "]", Node: &sorted, Size: 1})
	// Which spelling is shown must not depend on which came first.
	if shown := gate.Node.(*ast.Heading); h.Name < shown.Name {
		shown.Name = h.Name
	}
	return gate
}

// wordsKey is the key of a term or of mapped text. It reports false for any other node.
func wordsKey(n ast.Node) (string, bool) {
	switch n := n.(type) {
	case *ast.Term:
		return termKey(n), true
	case *ast.Mapped:
		return phraseKey(n.Words) + "\t[mapped]", true
	}
	return "", false
}

func termKey(t *ast.Term) string {
	key := make([]byte, 0, 64)
	key = append(append(key, phraseKey(t.Words)...), "\t["...)
	key = strconv.AppendUint(key, uint64(t.Fields), 16)
	if t.Variants != ast.NoVariants && slices.ContainsFunc(t.Words, isPlain) {
		key = append(key, " "+t.Variants.String()...)
	}
	if t.Whole {
		key = append(key, " whole"...)
	}
	if t.Verbatim != "" {
		key = strconv.AppendQuote(append(key, ' '), words.Literal(t.Verbatim))
	}
	return string(append(key, ']'))
}

func isPlain(w ast.Word) bool { return !slices.ContainsFunc(w.Parts, ast.Part.IsWildcard) }

func phraseKey(phrase []ast.Word) string {
	if len(phrase) == 1 {
		return joinWildcards(phrase[0]).String()
	}
	texts := make([]string, len(phrase))
	for i, word := range phrase {
		texts[i] = joinWildcards(word).String()
	}
	return strings.Join(texts, " ")
}

// joinWildcards makes one wildcard of each run, so that "a?*" is "a*?".
func joinWildcards(word ast.Word) ast.Word {
	if len(word.Parts) < 2 {
		return word
	}
	parts := word.Parts[:1:1]
	for _, part := range word.Parts[1:] {
		last := parts[len(parts)-1]
		if part.IsWildcard() && last.IsWildcard() {
			joined := ast.Part{Min: last.Min + part.Min, Max: last.Max + part.Max}
			if last.Max == ast.Unbounded || part.Max == ast.Unbounded {
				joined.Max = ast.Unbounded
			}
			parts, part = slices.Clip(parts[:len(parts)-1]), joined
		}
		parts = append(parts, part)
	}
	return ast.Word{Parts: parts}
}

func (b *Builder) listKey(operator string, operands []*Gate) string {
	key := b.key[:0]
	key = append(key, '{')
	for _, operand := range operands {
		key = append(append(key, operand.Key...), operator...)
	}
	if len(operands) == 0 {
		key = append(key, operator...)
	}
	key = append(key, '}')
	b.key = key
	return shorten(key)
}

// shorten keeps keys from growing with the depth of a DAG. The start stays, so
// that keys still sort as their first words do.
func shorten(key []byte) string {
	const kept, longest = 32, 160
	if len(key) <= longest {
		return string(key)
	}
	digest := sha256.Sum256(key)
	return "{" + strconv.Quote(string(key[1:kept])) + hex.EncodeToString(digest[:]) + "}"
}
