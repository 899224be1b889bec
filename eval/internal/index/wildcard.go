package index

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subreq/subreq/ast"
)

// mostTriedCharacters is how many characters of a pattern's wildcards are tried one by one.
// Each multiplies the look-ups by the size of the alphabet.
const mostTriedCharacters = 2

// stretches returns, in order, prefixes with which all the selected keys begin, each with just one.
// For "p?ediatric*" these are a few dozen short stretches, and not all the words with a "p".
func (c *Cursor) stretches(pattern *ast.Word) []string {
	prefixes := c.appendPrefixes(nil, string(rune(kindWord)), pattern.Parts, mostTriedCharacters)
	slices.Sort(prefixes)
	outermost := prefixes[:0]
	for _, prefix := range prefixes {
		if len(outermost) == 0 || !strings.HasPrefix(prefix, outermost[len(outermost)-1]) {
			outermost = append(outermost, prefix)
		}
	}
	return outermost
}

// appendPrefixes appends the ways in which some parts of a pattern may continue a prefix.
func (c *Cursor) appendPrefixes(out []string, prefix string, parts []ast.Part, tries int) []string {
	for ; len(parts) > 0 && !parts[0].IsWildcard(); parts = parts[1:] {
		prefix += parts[0].Text
	}
	if !isWorthTrying(parts, tries) {
		return append(out, prefix)
	}
	wildcard, rest := parts[0], parts[1:]
	if wildcard.Min == 0 {
		out = c.appendPrefixes(out, prefix, rest, tries-wildcard.Max)
	}
	if wildcard.Max > 1 {
		rest = append([]ast.Part{{Min: max(wildcard.Min-1, 0), Max: wildcard.Max - 1}}, rest...)
	}
	for _, longer := range c.oneCharacterLonger(prefix) {
		out = c.appendPrefixes(out, longer, rest, tries-1)
	}
	return out
}

// isWorthTrying reports whether parts begin with few enough wildcard characters, and letters follow these.
func isWorthTrying(parts []ast.Part, tries int) bool {
	for _, part := range parts {
		if !part.IsWildcard() {
			return true
		}
		tries -= part.Max
		if part.Max == ast.Unbounded || tries < 0 {
			break
		}
	}
	return false
}

// oneCharacterLonger returns the prefixes of words that have one character more.
func (c *Cursor) oneCharacterLonger(prefix string) (longer []string) {
	// A zero byte ends a word, and no character has the highest byte.
	const first, afterAll = "\x01", "\xff"
	for c.seek(prefix + first); c.within(prefix); c.seek(longer[len(longer)-1] + afterAll) {
		_, size := utf8.DecodeRune(c.key[len(prefix):])
		longer = append(longer, string(c.key[:len(prefix)+size]))
	}
	return longer
}
