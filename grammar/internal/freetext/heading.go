package freetext

import (
	"cmp"
	"slices"
	"strings"

	"github.com/subreq/subreq/ast"
)

// Request asks for the words that stand in for a heading.
type Request struct {
	Heading *ast.Heading
	// Thesaurus gives entry terms and narrower names. It may be nil.
	Thesaurus ast.Thesaurus
	// Beside are the alternatives to the heading. What they find is not written again.
	Beside []ast.Node
	// Budget is the number of characters for all but the heading's own name.
	Budget int
	// Truncate lets the last word of each phrase be singular or plural.
	Truncate bool
}

// Choice is the answer to a [Request].
type Choice struct {
	// Phrases is empty if the words beside the heading cover them all.
	Phrases [][]ast.Word
	// Spent is what was used of the budget.
	Spent int
	// Omitted is the number of narrower headings for which there was no room.
	Omitted int
}

// candidate is a phrase, with the names that it finds.
type candidate struct {
	phrase
	words []string
	term  *ast.Term
	// reach has the candidates whose names it finds, once that has been asked.
	reach []*candidate
	// own is set for a name of the heading itself, and heading for the preferred name of a narrower one.
	own, heading bool
	covered      bool
}

// worth is what it is to find this name. The heading's own count for more than those far below it.
func (c *candidate) worth() int {
	switch {
	case c.own:
		return 4
	case c.heading:
		return 2
	}
	return 1
}

// among returns those of the candidates that c finds and that were not yet covered when first asked.
func (c *candidate) among(candidates []*candidate) []*candidate {
	if c.reach == nil {
		for _, other := range candidates {
			if !other.covered && (other == c || finds(c.term, other.words)) {
				c.reach = append(c.reach, other)
			}
		}
	}
	return c.reach
}

// Choose takes the heading's own name, and then those of its entry terms and
// narrower names that find most of the others for their length.
func Choose(r Request) Choice {
	var choice Choice
	candidates := r.candidates()
	take := func(c *candidate) {
		choice.Phrases = append(choice.Phrases, c.term.Words)
		for _, other := range c.among(candidates) {
			other.covered = true
		}
	}
	for _, name := range NaturalOrder(r.Heading.Name) {
		if c := r.candidate(name); c != nil && !c.covered {
			take(c)
		}
	}
	for best := mostUseful(candidates, r.Budget); best != nil; best = mostUseful(candidates, r.Budget-choice.Spent) {
		take(best)
		choice.Spent += best.cost()
	}
	for _, c := range candidates {
		if c.heading && !c.covered {
			choice.Omitted++
		}
	}
	return choice
}

func (r Request) candidate(name string) *candidate {
	c := &candidate{phrase: phraseOf(name)}
	if len(c.phrase) == 0 {
		return nil
	}
	c.words = c.texts()
	c.term = &ast.Term{Fields: ast.DefaultFields, Words: c.phrase}
	if r.Truncate {
		c.term.Words = Truncated(c.phrase)
	}
	c.covered = IsCovered(c.phrase, r.Beside)
	return c
}

// candidates are the names of the heading and of those below it, the shortest first.
func (r Request) candidates() []*candidate {
	// Choosing compares each with each.
	const mostCandidates, mostWithEntryTerms = 400, 30
	if r.Thesaurus == nil || r.Heading.Vocabulary != ast.MeSH {
		return nil
	}
	var all []*candidate
	seen := map[string]bool{}
	add := func(own, heading bool, names ...string) {
		for _, name := range names {
			// Only a heading's own name is worth cutting in two.
			if natural := NaturalOrder(name); len(natural) == 1 && len(all) < mostCandidates && isUseful(name, natural[0], heading) {
				c := r.candidate(natural[0])
				if key := strings.Join(c.words, " "); !seen[key] {
					seen[key], c.own, c.heading = true, own, heading
					all = append(all, c)
				}
			}
		}
	}
	preferred, _ := r.Thesaurus.Preferred(r.Heading.Name)
	add(true, false, preferred)
	add(true, false, r.Thesaurus.FormerNames(preferred)...)
	if r.Heading.Explode {
		narrower := r.Thesaurus.Narrower(preferred)
		slices.SortStableFunc(narrower, func(a, b string) int { return len(a) - len(b) })
		add(false, true, narrower...)
		for _, name := range narrower {
			if len(narrower) <= mostWithEntryTerms {
				add(false, false, r.Thesaurus.FormerNames(name)...)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(a.cost(), b.cost()) })
	return all
}

// isUseful leaves out the names that authors do not write, and those that mean other things too.
func isUseful(name, natural string, isHeading bool) bool {
	const mostWords, shortest = 4, 5
	p := phraseOf(natural)
	// MeSH lists each name in every order of its words, and it is not known which of them to turn back.
	isPermuted := !isHeading && strings.Contains(name, ", ")
	isAbbreviation := len(natural) < shortest || (len(p) == 1 && natural == strings.ToUpper(natural))
	isCode := !isHeading && strings.ContainsAny(natural, "0123456789(") && len(natural) < 2*shortest
	isLatinPlural := strings.HasSuffix(natural, "itides")
	isUnusual := isPermuted || isAbbreviation || isCode || isLatinPlural
	return len(p) > 0 && len(p) <= mostWords && !isUnusual
}

// mostUseful is the candidate that finds the most worth for its length, or nil if none fits in the budget.
func mostUseful(candidates []*candidate, budget int) *candidate {
	var best *candidate
	bestWorth := 0
	for _, c := range candidates {
		if c.covered || c.cost() > budget {
			continue
		}
		worth := 0
		for _, other := range c.among(candidates) {
			if !other.covered {
				worth += other.worth()
			}
		}
		if best == nil || worth*best.cost() > bestWorth*c.cost() {
			best, bestWorth = c, worth
		}
	}
	return best
}
