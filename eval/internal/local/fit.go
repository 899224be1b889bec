package local

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/internal/index"
)

// fittedPlan is a plan as it is best run on one volume.
type fittedPlan struct {
	roots []*fittedStep
	// shared and patterns count the steps and patterns for which a run keeps a state.
	shared, patterns int
}

// fittedStep is a step without the operands that find nothing, and with the others
// in the order in which to run them. It has taken in those of its own kind that
// nothing else uses, and an OR has taken in their lists too.
type fittedStep struct {
	kind stepKind
	estimate
	// shared numbers, from one, the steps whose result a run remembers.
	shared int

	entries  []index.Entry
	operands []*fittedStep
	// fields has a pattern's form for each field in which it may match.
	fields []*fieldPattern
	dates  *ast.Range
}

// estimate is what the dictionary alone says of a step or pattern.
type estimate struct {
	// segments are those in which it may find a record.
	segments index.Segments
	// size is at least the number of records that it finds. Work is about what
	// it costs on all records, where adding one record of a list costs one.
	size, work int
}

func (e *estimate) orElse(other estimate) {
	*e = estimate{e.segments | other.segments, saturatedSum(e.size, other.size), saturatedSum(e.work, other.work)}
}

func (e *estimate) andAlso(other estimate) {
	*e = estimate{e.segments & other.segments, min(e.size, other.size), saturatedSum(e.work, other.work)}
}

// burden orders the operands of an AND: each record that one lets pass is work for the next.
func (e *estimate) burden() int {
	const workOfRecordPassed = 4
	return saturatedSum(e.work, e.size*workOfRecordPassed)
}

// saturatedSum keeps sums over a DAG, which may double on each line, from overflowing.
func saturatedSum(a, b int) int { return min(a+b, math.MaxInt32/2) }

// fitter fits a plan to a volume, once for all its segments.
type fitter struct {
	ctx    context.Context
	volume *index.Volume
	// records is the size of the volume.
	records int
	lookUps lookUps

	begun atomic.Bool
	fit   func()

	// The rest belongs to the core that does the fitting.
	seeker   *seeker
	steps    []*fittedStep
	patterns []patternFit
	// gathered has the entries of the steps and patterns that are being fitted, the innermost last.
	gathered []index.Entry
	result   fittedPlan
}

func newFitter(ctx context.Context, p *plan, v *index.Volume) *fitter {
	f := &fitter{ctx: ctx, volume: v, lookUps: lookUps{plan: p, all: make([]lookUp, len(p.keys))}}
	for _, s := range v.Segments {
		f.records += s.Len()
	}
	f.fit = sync.OnceFunc(func() {
		defer f.lookUps.ended.Store(true)
		f.seeker, f.steps, f.patterns = f.newSeeker(), make([]*fittedStep, p.steps), make([]patternFit, p.patterns)
		for _, root := range p.roots {
			f.result.roots = append(f.result.roots, f.step(root))
		}
		if ctx.Err() != nil {
			// Some look-ups were left out, and what remains must not be run.
			f.result.roots = nil
		}
	})
	return f
}

func (f *fitter) newSeeker() *seeker { return &seeker{lookUps: &f.lookUps, cursor: f.volume.Cursor()} }

// fitted does the fitting for its first caller, whom the others help.
func (f *fitter) fitted() *fittedPlan {
	if f.begun.Swap(true) && !f.lookUps.ended.Load() {
		f.newSeeker().help()
	}
	f.fit()
	return &f.result
}

// entries takes the number of some of the plan's keys. It returns none once the context is done.
func (f *fitter) entries(keys int) []index.Entry {
	if f.ctx.Err() != nil {
		return nil
	}
	return f.seeker.answer(keys)
}

func (f *fitter) step(s *step) *fittedStep {
	if f.steps[s.id] != nil {
		return f.steps[s.id]
	}
	fitted := &fittedStep{kind: s.kind, dates: s.dates}
	everything := estimate{segments: index.AllSegments, size: f.records}
	switch s.kind {
	case stepLists, stepOr:
		fitted.kind = stepOr
		mark := len(f.gathered)
		f.addAlternatives(fitted, s)
		fitted.entries = f.takeGathered(mark)
		fitted.orElse(f.estimateOf(fitted.entries))
		slices.SortStableFunc(fitted.operands, func(a, b *fittedStep) int { return cmp.Compare(a.work, b.work) })
	case stepAnd:
		fitted.estimate = everything
		f.addConditions(fitted, s)
		slices.SortStableFunc(fitted.operands, func(a, b *fittedStep) int { return cmp.Compare(a.burden(), b.burden()) })
	case stepNot:
		fitted.estimate, fitted.operands = everything, []*fittedStep{f.step(s.operands[0])}
		fitted.work = fitted.operands[0].work
	case stepDates:
		fitted.estimate, fitted.work = everything, f.records
	case stepPattern:
		for field := range f.fieldsOf(s.pattern).Each() {
			if p := f.inField(s.pattern, field); p.segments != 0 {
				fitted.fields = append(fitted.fields, p)
				fitted.orElse(p.estimate)
			}
		}
	}
	fitted.size = min(fitted.size, f.records)
	if s.uses > 1 {
		f.result.shared++
		fitted.shared = f.result.shared
	}
	f.steps[s.id] = fitted
	return fitted
}

func (f *fitter) addAlternatives(or *fittedStep, s *step) {
	if s.kind == stepLists {
		f.gathered = append(f.gathered, f.entries(s.keys)...)
	}
	for _, operand := range s.operands {
		if operand.uses == 1 && (operand.kind == stepOr || operand.kind == stepLists) {
			f.addAlternatives(or, operand)
		} else if fitted := f.step(operand); fitted.segments != 0 {
			or.operands = append(or.operands, fitted)
			or.orElse(fitted.estimate)
		}
	}
}

// addConditions stops, and so looks up no more, once nothing can be found.
func (f *fitter) addConditions(and *fittedStep, s *step) {
	for _, operand := range s.operands {
		switch {
		case and.segments == 0:
			return
		case operand.uses == 1 && operand.kind == stepAnd:
			f.addConditions(and, operand)
		default:
			fitted := f.step(operand)
			and.operands = append(and.operands, fitted)
			and.andAlso(fitted.estimate)
		}
	}
}

// takeGathered takes the entries after the first so many. Each comes once, even that of a heading which two explosions share.
func (f *fitter) takeGathered(mark int) []index.Entry {
	entries := f.gathered[mark:]
	f.gathered = f.gathered[:mark]
	slices.SortFunc(entries, index.CompareEntries)
	return slices.Clone(slices.Compact(entries))
}

func (f *fitter) estimateOf(entries []index.Entry) (all estimate) {
	// Finding a list costs as much as adding so many records. A long one is a bitset, whose cost stops growing.
	const workOfList, recordsPerWorkOfBitset = 60, 64
	for _, e := range entries {
		work := e.Count()
		if index.IsDense(e.Count(), f.records) {
			work = f.records / recordsPerWorkOfBitset
		}
		all.orElse(estimate{e.Segments(), e.Count(), work + workOfList*e.Segments().Len()})
	}
	return all
}
