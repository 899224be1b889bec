package freetext

import (
	"slices"
	"strings"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/variants"
	"github.com/subreq/subreq/internal/words"
)

// IsCovered reports whether any of the clauses finds a phrase.
func IsCovered(p []ast.Word, clauses []ast.Node) bool {
	text := phrase(p).texts()
	for i, word := range p {
		if len(word.Parts) > 1 {
			// Only another truncation finds every ending.
			text[i] += "zz"
		}
	}
	return slices.ContainsFunc(clauses, func(n ast.Node) bool { return finds(n, text) })
}

// finds reports whether a clause would find an abstract that has these folded words.
func finds(n ast.Node, text []string) bool {
	switch n := n.(type) {
	case *ast.And:
		return len(n.Operands) > 0 && !slices.ContainsFunc(n.Operands, func(operand ast.Node) bool { return !finds(operand, text) })
	case *ast.Mapped:
		return !slices.ContainsFunc(n.Words, func(word ast.Word) bool {
			return matches(&ast.Term{Fields: ast.AllFields, Words: []ast.Word{word}}, text) == nil
		})
	}
	return matches(n, text) != nil
}

// matches are the runs of words that a term or a proximity finds, by their indexes.
func matches(n ast.Node, text []string) (found []ast.Span) {
	switch n := n.(type) {
	case *ast.Term:
		if !n.Fields.Covers(ast.Title|ast.Abstract) || n.Whole {
			return nil
		}
		for start := 0; start+len(n.Words) <= len(text); start++ {
			run := text[start : start+len(n.Words)]
			if slices.EqualFunc(n.Words, run, fitsAnyNumber) {
				found = append(found, ast.Span{Start: start, End: start + len(run)})
			}
		}
	case *ast.Or:
		for _, operand := range n.Operands {
			found = append(found, matches(operand, text)...)
		}
	case *ast.Near:
		found = matches(n.Operands[0], text)
		for _, operand := range n.Operands[1:] {
			if found != nil {
				found = nearMatches(n, found, matches(operand, text))
			}
		}
	}
	return found
}

// fitsAnyNumber takes a word for its plural too, since an author who lists the one has thought of the concept.
func fitsAnyNumber(pattern ast.Word, word string) bool {
	stem := pattern.Parts[0].Text
	if strings.HasPrefix(word, stem) && words.Fits(pattern, word) {
		return true
	}
	const sharedLetters = 3
	if len(stem) < sharedLetters || len(word) < sharedLetters || stem[:sharedLetters] != word[:sharedLetters] {
		return false
	}
	return slices.ContainsFunc(variants.Forms(word, ast.Plurals), func(form string) bool { return words.Fits(pattern, form) })
}

func nearMatches(near *ast.Near, firsts, seconds []ast.Span) (found []ast.Span) {
	for _, a := range firsts {
		for _, b := range seconds {
			gap := b.Start - a.End
			if gap < 0 && !near.Ordered {
				gap = a.Start - b.End
			}
			both := ast.Span{Start: min(a.Start, b.Start), End: max(a.End, b.End)}
			if gap >= 0 && gap <= near.Gap && !slices.Contains(found, both) {
				found = append(found, both)
			}
		}
	}
	return found
}
