package freetext

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/variants"
	"github.com/subreq/subreq/internal/words"
)

// Spellings lists what a wildcard for at most one letter stands for between two
// parts of an English word, such as "" and "u" in "colo?r". It is nil if no rule knows the place.
func Spellings(before, after string, optional bool) []string {
	endsWith := func(endings ...string) bool {
		return slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(before, ending) })
	}
	startsWith := func(letters string) bool { return after != "" && strings.Contains(letters, after[:1]) }
	switch {
	case len(before) >= len("oxi") && endsWith("i", "y") && startsWith("aei") && !endsWith("eli"):
		return []string{"s", "z"}
	case endsWith("m") && after == "n":
		return []string{"a", "e"}
	case endsWith("leu"):
		return []string{"c", "k"}
	case endsWith("defen", "offen", "licen", "practi") && startsWith("ei"):
		return []string{"c", "s"}
	case endsWith("gr") && startsWith("y"):
		return []string{"a", "e"}
	case !optional:
		return nil
	case after == "":
		return []string{"", "s"}
	case endsWith("o") && startsWith("rl"):
		return []string{"", "u"}
	case endsWith("el", "ol") && startsWith("eim"):
		return []string{"", "l"}
	case startsWith("e") && hasLigatureOE(before, after):
		return []string{"", "o"}
	case startsWith("e"):
		return []string{"", "a"}
	case endsWith("ag", "judg") && startsWith("im"):
		return []string{"", "e"}
	}
	return nil
}

// hasLigatureOE tells the words that Britain spells with "oe" from the greater number with "ae".
func hasLigatureOE(before, after string) bool {
	startsWith := func(stem string) bool { return strings.HasPrefix(after, stem) }
	endsWith := func(ending string) bool { return strings.HasSuffix(before, ending) }
	return slices.ContainsFunc([]string{"edem", "esoph", "estr", "eliac", "eba", "ebi", "euv"}, startsWith) ||
		slices.ContainsFunc([]string{"rrh", "pn", "hom", "f"}, endsWith)
}

// completions are the endings for which authors cut a word short, by the last letters of the stem.
var completions = []struct {
	stemEnds string
	endings  []string
}{
	{"erap", []string{"y", "ies", "eutic"}},
	{"tom stud njur plast urger", []string{"y", "ies"}},
	{"log path graph scop", []string{"y", "ies", "ic"}},
	{"gnos ibros lys ychos enos mbos eros", []string{"is", "es", "e", "ed", "tic"}},
	{"iz is yz", []string{"e", "ed", "ing", "ation"}},
	{"lat nat tat rat cat iat uat dat gat", []string{"e", "ed", "ing", "ion"}},
	{"nan cien quen", []string{"t", "cy", "cies"}},
	{"bet", []string{"es", "ic"}},
	{"ss ct", []string{"", "ion", "ions", "ed", "ive"}},
	{"child", []string{"", "ren", "hood"}},
}

// Forms are the words for which a stem is most likely truncated. For most those are itself and its plural.
func Forms(stem ast.Part) []string {
	if isAbbreviation(stem) {
		return []string{stem.Text, stem.Text + "s"}
	}
	const shortestCut = 4
	for _, c := range completions {
		isCut := slices.ContainsFunc(strings.Fields(c.stemEnds), func(end string) bool { return strings.HasSuffix(stem.Text, end) })
		if isCut && len(stem.Text) >= shortestCut {
			forms := make([]string, len(c.endings))
			for i, ending := range c.endings {
				forms[i] = stem.Text + ending
			}
			return forms
		}
	}
	forms := append(variants.Forms(stem.Text, ast.Plurals), stem.Text+"s")
	slices.Sort(forms)
	return slices.DeleteFunc(slices.Compact(forms), func(form string) bool { return !strings.HasPrefix(form, stem.Text) })
}

func isAbbreviation(stem ast.Part) bool {
	return stem.Spelling != strings.ToLower(stem.Spelling) && stem.Spelling == strings.ToUpper(stem.Spelling)
}

// WordsOfNames makes a list of real words from the names in a thesaurus. It
// answers with those that fit a pattern, the most frequent first.
func WordsOfNames(names func(yield func(string) bool)) func(pattern ast.Word) []string {
	ranked := sync.OnceValue(func() []string {
		counts := map[string]int{}
		var all []string
		for name := range names {
			for _, word := range words.Split(name) {
				if counts[word] == 0 {
					all = append(all, word)
				}
				counts[word]++
			}
		}
		slices.SortStableFunc(all, func(a, b string) int { return cmp.Compare(counts[b], counts[a]) })
		// A word in one or two names is mostly a chemical's or an organism's.
		const fewestNames = 3
		return slices.DeleteFunc(all, func(word string) bool { return counts[word] < fewestNames })
	})
	return func(pattern ast.Word) (fitting []string) {
		if isAbbreviation(pattern.Parts[0]) {
			return nil
		}
		stem := words.Stem(pattern)
		for _, word := range ranked() {
			if strings.HasPrefix(word, stem) && words.Fits(pattern, word) {
				fitting = append(fitting, word)
			}
		}
		return fitting
	}
}
