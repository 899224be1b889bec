package local

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/bits-and-blooms/bitset"

	"github.com/subreq/subreq/eval/internal/index"
	"github.com/subreq/subreq/eval/record"
	"github.com/subreq/subreq/internal/words"
)

// collision is two records, in two volumes, that share a name.
type collision struct{ own, other location }

// location is a record of the engine.
type location struct {
	segment int
	number  uint
}

func compareLocations(a, b location) int {
	return cmp.Or(cmp.Compare(a.segment, b.segment), cmp.Compare(a.number, b.number))
}

// markRepeated finds the records of a volume that an earlier one has too. It is
// an error if one id names different records, as row numbers of two files do.
func (e *Engine) markRepeated(ctx context.Context, later, earlier *volume) error {
	pairs, err := findCollisions(ctx, later, earlier)
	if err != nil {
		return err
	}
	var ownReader, otherReader index.RecordReader
	for _, pair := range pairs {
		s, other := e.segments[pair.own.segment], e.segments[pair.other.segment]
		if s.IsHidden(pair.own.number) || other.IsHidden(pair.other.number) {
			continue
		}
		var a, b record.Record
		err := cmp.Or(ctx.Err(),
			s.Guard(func() { a = ownReader.Read(s.Segment, pair.own.number) }),
			other.Guard(func() { b = otherReader.Read(other.Segment, pair.other.number) }))
		switch {
		case err != nil:
			return err
		case sameWork(&a, &b):
			if s.repeated == nil {
				s.repeated = bitset.New(uint(s.Len()))
			}
			s.repeated.Set(pair.own.number)
		case a.ID == b.ID:
			return fmt.Errorf("the id %q names one record in %s and another in %s; build one index from all their exports",
				a.ID, other.Source(), s.Source())
		}
	}
	return nil
}

// findCollisions returns each pair once, in the order of the later volume's records.
func findCollisions(ctx context.Context, later, earlier *volume) ([]collision, error) {
	var names []string
	var owners [][]location
	err := later.Guard(func() {
		cursor := later.Cursor()
		for entry := range cursor.Select(index.Names()) {
			names, owners = append(names, cursor.Text()), append(owners, later.locations(entry))
		}
	})
	if err != nil {
		return nil, err
	}
	var pairs []collision
	err = earlier.Guard(func() {
		cursor := earlier.Cursor()
		for i, name := range names {
			for entry := range cursor.Select(index.Name(name)) {
				for _, other := range earlier.locations(entry) {
					for _, own := range owners[i] {
						pairs = append(pairs, collision{own, other})
					}
				}
			}
		}
	})
	slices.SortFunc(pairs, func(a, b collision) int {
		return cmp.Or(compareLocations(a.own, b.own), compareLocations(a.other, b.other))
	})
	return slices.Compact(pairs), cmp.Or(err, ctx.Err())
}

// locations lists the records that have a key.
func (v *volume) locations(entry index.Entry) []location {
	var all []location
	for rank, list := range entry.Lists(v.Volume) {
		for _, number := range list.AppendNumbers(nil) {
			all = append(all, location{v.first + rank, uint(number)})
		}
	}
	return all
}

// sameWork decides on two records that share an id or an alias.
func sameWork(a, b *record.Record) bool {
	switch {
	case a.PMID != "" && b.PMID != "":
		return a.PMID == b.PMID
	case a.DOI != "" && b.DOI != "" && a.ID == b.ID:
		return strings.EqualFold(a.DOI, b.DOI)
	}
	return words.Key(cmp.Or(a.Title, a.Abstract)) == words.Key(cmp.Or(b.Title, b.Abstract))
}
