package index

import (
	"cmp"
	"context"
	"io"
	"iter"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/subreq/subreq/eval/internal/ledger"
	"github.com/subreq/subreq/eval/record"
)

// These sizes bound the memory of a build, and keep every offset within 32 bits.
const (
	batchRecords   = 4096
	batchBytes     = 16 << 20
	segmentBytes   = 192 << 20
	volumeKeyBytes = 320 << 20
	maxRecordBytes = 16 << 20
	// A batch ends only with a block of stored records.
	maxBatchBytes = batchBytes + recordsPerBlock*maxRecordBytes
	// No reader of exports keeps more cores than this busy.
	maxWorkers = 16
)

// sizes are not constants so that tests can have many small segments.
type sizes struct {
	perBatch, perSegment int
	// bookBytes is the least text in a segment's first batch for which it gets a book of phrases.
	bookBytes int
}

var (
	withBooks = sizes{perBatch: batchRecords, perSegment: maxSegmentRecords, bookBytes: 4 << 20}
	// A book saves a fifth of the size and costs a fifth more time, which does not pay for an index in
	// memory, nor for an update that is small enough to be joined soon.
	withoutBooks = sizes{perBatch: batchRecords, perSegment: maxSegmentRecords, bookBytes: maxBatchBytes + 1}
)

// Progress is told how many records have been indexed. It may be nil.
type Progress func(done, total int64)

// placed is a row in its slot.
type placed struct {
	row
	slot int
}

// Write writes an index of the records that has no ledger, and returns their number.
// The same records give the same bytes.
func Write(ctx context.Context, out io.Writer, records iter.Seq2[record.Record, error]) (int, error) {
	return write(ctx, out, records, withoutBooks)
}

func write(ctx context.Context, out io.Writer, records iter.Seq2[record.Record, error], s sizes) (count int, err error) {
	if _, err := out.Write(newHeader()); err != nil {
		return 0, err
	}
	w := &writer{pages: pageWriter{out: out}}
	err = w.addAll(ctx, s, func(yield func(placed, error) bool) {
		for r, err := range records {
			if !yield(placed{row{Record: r}, count}, err) {
				return
			}
			count++
		}
	})
	if err != nil {
		return 0, err
	}
	return count, w.end(layerHead{size: ledger.Size{Slots: count, Records: count}})
}

// Create writes the index of a whole ledger. The same ledger gives the same bytes.
// The index can be added to later if out is an [io.WriterAt] too.
func Create(ctx context.Context, out io.Writer, all Changes, progress Progress) error {
	if _, err := out.Write(newHeader()); err != nil {
		return err
	}
	size, err := writeChanges(ctx, out, 0, all, progress)
	if file, ok := out.(io.WriterAt); ok && err == nil {
		end := commitOf(headerSize + size)
		_, err = file.WriteAt(append(end, end...), int64(firstCommit))
	}
	return err
}

// writeChanges writes a layer, and returns its size.
func writeChanges(ctx context.Context, out io.Writer, previousEnd int, changes Changes, progress Progress) (int, error) {
	w := &writer{pages: pageWriter{out: out}}
	// The keys come first, so that their memory is free for the rest.
	head := layerHead{previousEnd: previousEnd, size: changes.Size, keys: writeKeys(&w.pages, changes.Keys)}
	s := withBooks
	if previousEnd > 0 && changes.Changed.Count() < maxSegmentRecords {
		s = withoutBooks
	}
	err := w.addAll(ctx, s, func(yield func(placed, error) bool) {
		done, total := int64(0), int64(changes.Changed.Count())
		for slot := range changes.Changed.EachSet() {
			r, err := changes.Row(int(slot))
			if !yield(placed{r, int(slot)}, err) {
				return
			}
			done++
			if progress != nil {
				progress(done, total)
			}
		}
	})
	if err == nil {
		err = w.end(head)
	}
	return w.pages.storedSize(), err
}

// addAll inverts the rows on all cores.
func (w *writer) addAll(ctx context.Context, s sizes, rows iter.Seq2[placed, error]) error {
	group, ctx := errgroup.WithContext(ctx)
	// Each part has a channel of its own, so that parts are written in the order read.
	workers := min(runtime.GOMAXPROCS(0), maxWorkers)
	coming, idle := make(chan chan *part, 2*workers), make(chan *inverter, workers)
	for range workers {
		idle <- &inverter{}
	}
	group.Go(func() error {
		defer close(coming)
		segments := segmenter{sizes: s}
		return inBatches(ctx, rows, s.perBatch, func(b *batch) {
			segments.assign(b)
			inverted := make(chan *part, 1)
			select {
			case coming <- inverted:
				v := <-idle
				go func() {
					inverted <- v.invert(b)
					idle <- v
				}()
			case <-ctx.Done():
			}
		})
	})
	group.Go(func() error {
		for inverted := range coming {
			w.add(<-inverted)
			if w.pages.err != nil {
				return w.pages.err
			}
		}
		return ctx.Err()
	})
	return group.Wait()
}

func inBatches(ctx context.Context, rows iter.Seq2[placed, error], perBatch int, take func(*batch)) error {
	b := &batch{}
	for r, err := range rows {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if err := b.add(r); err != nil {
			return err
		}
		if len(b.rows) == perBatch || (b.size >= batchBytes && len(b.rows)%recordsPerBlock == 0) {
			take(b)
			b = &batch{}
		}
	}
	if len(b.rows) > 0 {
		take(b)
	}
	return ctx.Err()
}
