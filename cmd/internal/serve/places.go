package serve

import (
	"fmt"
	"sort"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/grammar/highlight"
	"github.com/subreq/subreq/internal/page"
)

// place is a stretch of one of the two text boxes.
type place struct {
	// Name is such as "Line 7", by the search's own numbers, or "Row 2" outside its lines.
	Name    string
	Excerpt page.Text
	// Box is the id of the text box. Start and End count UTF-16 units, as it does.
	Box        string
	Start, End int
}

// locator finds the places in one text.
type locator struct {
	highlight.Reading
	source *ast.Source
	// wide has an entry for each character beyond ASCII.
	wide []wideCharacter
}

// wideCharacter ends at a byte offset, up to which the text has excess bytes more than UTF-16 units.
type wideCharacter struct{ end, excess int }

// locate takes an empty dialect for one to detect.
func (j *job) locate(source *ast.Source, dialect ast.Dialect) *locator {
	l := &locator{source: source}
	// With its context ended, the reading is empty and the answer unwanted.
	l.Reading, _ = j.server.memos.highlights.get(j.ctx, basisOf(source.Text, dialect), func() (highlight.Reading, error) {
		if dialect == "" {
			dialect = grammar.Detect(source.Text)
		}
		return highlight.Read(source.Text, dialect), nil
	})
	excess := 0
	for at, r := range source.Text {
		if r >= utf8.RuneSelf {
			excess += utf8.RuneLen(r) - utf16.RuneLen(r)
			l.wide = append(l.wide, wideCharacter{at + utf8.RuneLen(r), excess})
		}
	}
	return l
}

// units turns a byte offset into one of the text box.
func (l *locator) units(offset int) int {
	before := sort.Search(len(l.wide), func(i int) bool { return l.wide[i].end > offset })
	if before == 0 {
		return offset
	}
	return offset - l.wide[before-1].excess
}

func (l *locator) place(span ast.Span) place {
	p := place{Excerpt: page.Excerpt(l.source, span), Box: "search", Start: l.units(span.Start), End: l.units(span.End)}
	if l.source.Name == newSearchName {
		p.Box = "new_search"
	}
	if line, found := l.LineAt(span.Start); found {
		p.Name = "Line " + line.Label
	} else {
		p.Name = fmt.Sprintf("Row %d", l.source.Position(span.Start).Line)
	}
	return p
}

type lineNumber struct {
	Start int    `json:"start"`
	Label string `json:"label"`
}

type colouredPiece struct {
	Start int            `json:"start"`
	End   int            `json:"end"`
	Kind  highlight.Kind `json:"kind"`
}

// highlights tells the editor how the search is read.
func (j *job) highlights() (answer, error) {
	dialect := j.Dialect
	if strategy, err := j.strategy(); err == nil {
		dialect = strategy.FullDialect()
	}
	l := j.locate(&ast.Source{Name: searchName, Text: j.Search}, dialect)
	lines, pieces := []lineNumber{}, []colouredPiece{}
	for _, line := range l.Lines {
		lines = append(lines, lineNumber{l.units(line.Start), line.Label})
	}
	for _, piece := range l.Pieces {
		pieces = append(pieces, colouredPiece{l.units(piece.Start), l.units(piece.End), piece.Kind})
	}
	return asJSON(struct {
		Lines  []lineNumber    `json:"lines"`
		Pieces []colouredPiece `json:"pieces"`
	}{lines, pieces})
}
