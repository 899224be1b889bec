package local

import (
	"cmp"
	"slices"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/index"
)

// singleValued fields need no look at the ends of their values.
const singleValued = ast.Title | ast.Abstract | ast.OriginalTitle

// fieldPattern is a pattern as it is best looked for in one field of a volume.
type fieldPattern struct {
	*pattern
	estimate
	field ast.Fields
	// id counts those of the fitted plan from zero.
	id int

	// entries are those of a word. A list of alternatives has those of its single words, and its others as operands.
	entries  []index.Entry
	operands []*fieldPattern
	// rarestFirst has the numbers of the operands of a phrase or proximity.
	rarestFirst []int
	// ends is nil unless the pattern needs the ends of values.
	ends *fieldPattern
}

// patternFit is what has been worked out for a pattern.
type patternFit struct {
	lookedUp bool
	fields   ast.Fields
	inFields []*fieldPattern
}

// fieldsOf returns the fields that have all the words that a pattern needs.
func (f *fitter) fieldsOf(p *pattern) ast.Fields {
	fit := &f.patterns[p.id]
	if fit.lookedUp {
		return fit.fields
	}
	fit.lookedUp = true
	for _, e := range f.entriesOf(p) {
		fit.fields |= e.Field()
	}
	for i, operand := range p.operands {
		if i == 0 || p.kind == patternEither {
			fit.fields |= f.fieldsOf(operand)
		} else if fit.fields != 0 {
			// If one word of a phrase is absent, the others need no look-up.
			fit.fields &= f.fieldsOf(operand)
		}
	}
	return fit.fields
}

func (f *fitter) inField(p *pattern, field ast.Fields) *fieldPattern {
	fit := &f.patterns[p.id]
	for _, known := range fit.inFields {
		if known.field == field {
			return known
		}
	}
	fitted := &fieldPattern{pattern: p, field: field, id: f.result.patterns}
	f.result.patterns++
	fit.inFields = append(fit.inFields, fitted)
	if p.kind == patternPhrase || p.kind == patternNear {
		f.fitSequence(fitted)
		return fitted
	}
	mark := len(f.gathered)
	f.gather(p, field)
	for _, operand := range p.operands {
		switch {
		case !f.fieldsOf(operand).Covers(field):
		case operand.kind == patternWords:
			f.gather(operand, field)
		default:
			fitted.operands = append(fitted.operands, f.inField(operand, field))
			fitted.orElse(f.inField(operand, field).estimate)
		}
	}
	fitted.entries = f.takeGathered(mark)
	fitted.orElse(f.estimateOf(fitted.entries))
	return fitted
}

func (f *fitter) entriesOf(p *pattern) []index.Entry {
	switch p.kind {
	case patternWords, patternEnds, patternAnyWord:
		return f.entries(p.keys)
	default:
		return nil
	}
}

func (f *fitter) gather(p *pattern, field ast.Fields) {
	for _, e := range f.entriesOf(p) {
		if e.Field() == field {
			f.gathered = append(f.gathered, e)
		}
	}
}

// fitSequence fits a phrase or proximity.
func (f *fitter) fitSequence(p *fieldPattern) {
	p.estimate = estimate{segments: index.AllSegments, size: f.records}
	p.operands, p.rarestFirst = make([]*fieldPattern, len(p.pattern.operands)), make([]int, len(p.pattern.operands))
	for i, operand := range p.pattern.operands {
		p.operands[i], p.rarestFirst[i] = f.inField(operand, p.field), i
		p.andAlso(p.operands[i].estimate)
	}
	slices.SortStableFunc(p.rarestFirst, func(a, b int) int { return cmp.Compare(p.operands[a].size, p.operands[b].size) })
	const workOfPositions = 8
	p.work = saturatedSum(p.work, p.size*workOfPositions)
	if p.isExact() || (p.kind == patternNear && !singleValued.Covers(p.field)) {
		p.ends = f.inField(p.pattern.ends, p.field)
	}
}
