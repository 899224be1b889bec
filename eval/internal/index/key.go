package index

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"strings"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/words"
)

// A dictionary key is a kind, a text, a zero byte and a tag. The tag comes last
// so that one scan finds a word in all its fields.
type keyKind byte

const (
	// kindWord is a folded word. Its tag is its field, and it has positions.
	kindWord keyKind = 'w'
	// kindEnd has no text. It takes a position of its own after each value that
	// has words, so that no phrase reaches into the next value.
	kindEnd keyKind = 'e'
	// kindValue is a whole value of one of the valueKeyFields.
	kindValue keyKind = 'v'
	// kindHeading is "name/qualifier", where either may be empty to mean any.
	// Its tag is a [Role].
	kindHeading keyKind = 'h'
	// kindName is a record's id (tagID), or its PMID, DOI or other id (tagAlias).
	kindName keyKind = 'n'
)

const qualifierMark = "/"

const (
	tagID = iota
	tagAlias

	anyName = 1<<tagID | 1<<tagAlias
)

func (k keyKind) hasPositions() bool { return k == kindWord || k == kindEnd }

func appendKey(out []byte, kind keyKind, text []byte, tag byte) []byte {
	return append(append(append(out, byte(kind)), text...), 0, tag)
}

func textOf(key []byte) []byte { return key[1 : len(key)-2] }

// headOf is the start of a key as a number, which decides most comparisons.
func headOf[Key string | []byte](key Key) uint64 {
	var head [8]byte
	copy(head[:], key)
	return binary.BigEndian.Uint64(head[:])
}

// WholeValueFields have few distinct values, which limits often ask for whole.
// [WholeValue] finds these without reading positions.
const WholeValueFields = valueKeyFields | ast.HeadingName | ast.QualifierName

// valueKeyFields are those whose values the keys of headings do not hold already.
const valueKeyFields = ast.Substance | ast.PublicationType | ast.Journal | ast.Language | ast.Subset

// Role is a set of the ways in which a record may carry a heading.
type Role uint32

// The roles. Every major heading is also assigned.
const (
	Assigned Role = 1 << iota
	Major
	PublicationType
)

func tagOf[Set ast.Fields | Role](single Set) byte { return byte(bits.TrailingZeros32(uint32(single))) }

// Selector picks entries from a dictionary.
type Selector struct {
	prefix string
	tags   uint32
	// open is whether a key's text may go on after the prefix, and pattern is
	// what it must then fit; nil if any ending will do.
	open    bool
	pattern *ast.Word
	// letters are the pattern's longest run, whose absence rules a word out quickly.
	letters []byte
}

func exactly(kind keyKind, text string, tags uint32) Selector {
	return Selector{prefix: string(rune(kind)) + text + "\x00", tags: tags}
}

// Word selects a folded word.
func Word(word string, fields ast.Fields) Selector { return exactly(kindWord, word, uint32(fields)) }

// Wildcard selects the words that fit a pattern.
func Wildcard(pattern ast.Word, fields ast.Fields) Selector {
	stem := words.Stem(pattern)
	selector := Selector{prefix: string(rune(kindWord)) + stem, tags: uint32(fields), open: true}
	if !isTruncation(pattern) {
		selector.pattern = &pattern
		for _, part := range pattern.Parts {
			if len(part.Text) > len(selector.letters) {
				selector.letters = []byte(part.Text)
			}
		}
	}
	return selector
}

// isTruncation reports whether a pattern is letters with any ending.
func isTruncation(pattern ast.Word) bool {
	parts := pattern.Parts
	return len(parts) == 2 && !parts[0].IsWildcard() && parts[1] == ast.Part{Max: ast.Unbounded}
}

// ValueEnds selects the position after the last word of each value. Its records
// are those that have any word in the field.
func ValueEnds(fields ast.Fields) Selector { return exactly(kindEnd, "", uint32(fields)) }

// WholeValue selects the values with that [words.Key], in [WholeValueFields] only.
func WholeValue(key string, fields ast.Fields) (selectors []Selector) {
	if key == "" {
		return nil
	}
	if fields.Covers(ast.QualifierName) {
		selectors = append(selectors, Heading("", key, Assigned))
	}
	if fields.Covers(ast.HeadingName) {
		selectors = append(selectors, Heading(key, "", Assigned))
	}
	if own := fields & valueKeyFields; own != 0 {
		selectors = append(selectors, exactly(kindValue, key, uint32(own)))
	}
	return selectors
}

// Heading selects a heading with a qualifier, both by their [words.Key]. An
// empty name is any heading, and an empty qualifier asks for none.
func Heading(name, qualifier string, roles Role) Selector {
	return exactly(kindHeading, name+qualifierMark+qualifier, uint32(roles))
}

// ID selects the record with that id.
func ID(id string) Selector { return exactly(kindName, id, 1<<tagID) }

// Alias selects the records with that PMID, DOI or other id, in any case.
func Alias(name string) Selector { return exactly(kindName, aliasText(name), 1<<tagAlias) }

// Name selects the records with that id or alias, as the dictionary spells it.
func Name(text string) Selector { return exactly(kindName, text, anyName) }

// Names selects every id and alias.
func Names() Selector { return Selector{prefix: string(rune(kindName)), tags: anyName, open: true} }

// Compare orders selectors as the dictionary orders their keys.
func Compare(a, b Selector) int { return strings.Compare(a.prefix, b.prefix) }

// AppendIdentity appends a text that is the same for equal lists of selectors, and for no others.
func AppendIdentity(text []byte, selectors []Selector) []byte {
	for _, s := range selectors {
		pattern := ""
		if s.pattern != nil {
			pattern = s.pattern.String()
		}
		text = appendText(appendNumber(appendText(text, s.prefix), int(s.tags)), pattern)
	}
	return text
}

func aliasText(name string) string { return strings.ToLower(name) }

// fits reports whether a key that has the selector's prefix is selected, if it has the right tag.
func (s *Selector) fits(key []byte) bool {
	if !s.open {
		return len(key) == len(s.prefix)+1
	}
	return s.pattern == nil || (bytes.Contains(key, s.letters) && words.Fits(*s.pattern, string(textOf(key))))
}
