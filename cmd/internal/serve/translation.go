package serve

import (
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/grammar"
)

// translated is the search for one database.
type translated struct {
	Target   ast.Dialect
	Platform grammar.Description
	// Failure, if set, is why there is no translation.
	Failure string
	*grammar.Translation
	// IsTooLongForOneLine is set if one line was asked for, and it has several.
	IsTooLongForOneLine bool
	// Lines are what the platform's box takes.
	Lines []pasteLine
	// IsOwn is whether the search is for this database already.
	IsOwn bool
	// Blocking and ToCheck count the causes that need a person. ToCheck has the blocking ones too.
	Blocking, ToCheck int

	options grammar.WriteOptions
}

func (j *job) writeOptions() (grammar.WriteOptions, error) {
	table, err := j.headingsTable()
	options := grammar.WriteOptions{Style: j.Style, Thesaurus: j.thesaurus(), Headings: table}
	if err == nil && j.mesh != nil {
		options.Words, err = j.server.memos.lexicons.get(j.ctx, j.MeSH, func() (grammar.Lexicon, error) { return grammar.LexiconOf(j.mesh.Names()), nil })
	}
	return options, err
}

func (j *job) translate(target ast.Dialect, oneLine bool) (*translated, error) {
	strategy, err := j.soundStrategy()
	if err != nil {
		return nil, err
	}
	return j.server.memos.translations.get(j.ctx, basisOf(j.Search, j.Dialect, target, j.Style, oneLine, j.MeSH, j.Headings), func() (*translated, error) {
		t := &translated{Target: target, IsOwn: isSameDatabase(target, strategy.FullDialect())}
		t.Platform, _ = grammar.Describe(target)
		if t.options, err = j.writeOptions(); err != nil {
			return nil, err
		}
		t.options.SingleLine = oneLine
		t.Translation, err = grammar.Translate(strategy, target, t.options)
		if oneLine && errors.Is(err, grammar.ErrTooLarge) {
			t.options.SingleLine, t.IsTooLongForOneLine = false, true
			t.Translation, err = grammar.Translate(strategy, target, t.options)
		}
		if err != nil {
			return nil, err
		}
		for _, cause := range t.Causes() {
			if cause.Severity == grammar.Blocking {
				t.Blocking++
			}
			if cause.Severity != grammar.Harmless {
				t.ToCheck++
			}
		}
		t.Lines, err = pasteLines(t.Output, target, t.options.SingleLine)
		return t, err
	})
}

func isSameDatabase(a, b ast.Dialect) bool {
	one, _ := grammar.Describe(a)
	other, _ := grammar.Describe(b)
	return one.Name == other.Name
}

// targets has each chosen database once. The search's own comes last, since it needs translating least.
func (j *job) targets(strategy *ast.Strategy) []ast.Dialect {
	var others, own []ast.Dialect
	for _, target := range append(slices.Clone(j.Targets), j.Target) {
		isListed := slices.ContainsFunc(slices.Concat(others, own), func(listed ast.Dialect) bool { return isSameDatabase(listed, target) })
		switch {
		case target == "" || isListed:
		case isSameDatabase(target, strategy.FullDialect()):
			own = append(own, target)
		default:
			others = append(others, target)
		}
	}
	return append(others, own...)
}

const noTargets lack = "Choose a database to translate for."

// shownTarget is the first of the targets, until the user picks one.
func (j *job) shownTarget() (ast.Dialect, error) {
	strategy, err := j.soundStrategy()
	if err != nil || j.Target != "" {
		return j.Target, err
	}
	if targets := j.targets(strategy); len(targets) > 0 {
		return targets[0], nil
	}
	return "", noTargets
}

type translationRow struct {
	*translated
	IsShown bool
}

// translations lets no database's failure hide the others.
func (j *job) translations() (rows []translationRow, err error) {
	shown, err := j.shownTarget()
	if err != nil {
		return nil, err
	}
	strategy, err := j.strategy()
	if err != nil {
		return nil, err
	}
	for _, target := range j.targets(strategy) {
		t, err := j.translate(target, j.OneLine)
		if j.ctx.Err() != nil {
			return nil, j.ctx.Err()
		}
		if err != nil {
			t = &translated{Target: target, Failure: err.Error()}
		}
		rows = append(rows, translationRow{t, isSameDatabase(target, shown)})
	}
	return rows, nil
}

// translationInFull is one translation with all that there is to say of it.
type translationInFull struct {
	*translated
	MarkedLines []markedLine
	// Pressing are the causes that need a person, the blocking ones first.
	Pressing, Harmless causes
	// Link is nil unless the platform can open a search.
	Link *searchLink
}

// translation is nil while the list of translations, above it, says what is lacking.
func (j *job) translation() (*translationInFull, error) {
	target, err := j.shownTarget()
	if isForTheUser(err) && len(j.Targets) > 0 {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	t, err := j.translate(target, j.OneLine)
	if err != nil {
		return nil, err
	}
	strategy, err := j.strategy()
	if err != nil {
		return nil, err
	}
	full, l := &translationInFull{translated: t}, j.locate(strategy.Source, strategy.FullDialect())
	for _, c := range t.Causes() {
		if c.Severity == grammar.Harmless {
			full.Harmless.add(l, c)
		} else {
			full.Pressing.add(l, c)
		}
	}
	finder := newClauseFinder(strategy, t.Output, target, t.options)
	var clauses []ast.Span
	for _, note := range t.Notes {
		if j.ctx.Err() == nil && j.isMarked(note) {
			clauses = append(clauses, finder.find(note)...)
		}
	}
	full.MarkedLines = markLines(t.Lines, clauses)
	full.Link = j.linkTo(t)
	return full, j.ctx.Err()
}

// isMarked leaves out the usual style's harmless changes, which touch nearly every term.
func (j *job) isMarked(note grammar.Note) bool {
	if note.Severity == grammar.Harmless && j.Style == grammar.UsualStyle {
		return false
	}
	return note.Direction != grammar.Exact
}

// searchLink opens a search on PubMed.
type searchLink struct {
	Address string
	// ToPaste is the search if it is too long for an address, which then leads to the empty box.
	ToPaste string
}

const pubMedSite = "https://pubmed.ncbi.nlm.nih.gov/"

func (j *job) linkTo(t *translated) *searchLink {
	// Servers commonly refuse longer addresses, and PubMed documents no limit.
	const longestAddress = 4000
	if !isSameDatabase(t.Target, grammar.PubMed) {
		return nil
	}
	single, err := j.translate(t.Target, true)
	if err != nil || len(single.Lines) != 1 {
		return nil
	}
	search := single.Lines[0].Text
	// These may stand in a query as they are, and make up much of a search.
	kept := strings.NewReplacer("%28", "(", "%29", ")", "%2A", "*", "%2C", ",", "%2F", "/", "%3A", ":")
	if address := pubMedSite + "?term=" + kept.Replace(url.QueryEscape(search)); len(address) <= longestAddress {
		return &searchLink{Address: address}
	}
	return &searchLink{Address: pubMedSite + "advanced/", ToPaste: search}
}
