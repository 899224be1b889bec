package index

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/bits-and-blooms/bitset"
	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/eval/record"
	"github.com/subreq/subreq/internal/gen"
	"github.com/subreq/subreq/internal/property"
	"github.com/subreq/subreq/internal/words"
)

func build(t *testing.T, records []record.Record, perBatch, perSegment int) []byte {
	t.Helper()
	var out bytes.Buffer
	if n, err := write(t.Context(), &out, record.All(records), sizes{perBatch, perSegment, 1000}); err != nil || n != len(records) {
		t.Fatalf("wrote %d of %d records: %v", n, len(records), err)
	}
	return out.Bytes()
}

// readAll reads every part of an index, and returns its records.
func readAll(x *Index) (records []record.Record, err error) {
	var segments []*Segment
	for _, v := range x.Volumes {
		segments = append(segments, v.Segments...)
	}
	for _, s := range segments {
		err = errors.Join(err, s.Guard(func() {
			var reader RecordReader
			all := bitset.New(uint(s.Len())).SetAll()
			positions, wanted := &PositionReader{}, scopeOf(all)
			for number := range all.EachSet() {
				r := reader.Read(s, number)
				r.ID = s.ID(number)
				records = append(records, r)
			}
			for entry := range s.volume.Cursor().Select(Selector{tags: ^uint32(0), open: true}) {
				for _, list := range s.AppendLists(nil, []Entry{entry}) {
					list.AppendNumbers(nil)
					if entry.form&positional != 0 {
						positions.Append(nil, &list, wanted)
					}
				}
			}
			for kind := range ast.DateKind(dateKinds) {
				s.AddDated(&ast.Range{Date: kind}, all, wanted)
			}
		}))
	}
	return records, err
}

func TestEveryFieldOfARecordIsStored(t *testing.T) {
	full := record.Record{
		Headings: []record.Heading{{Name: "Pain", Major: true, Qualifiers: []record.Qualifier{{Name: "therapy", Major: true}}}},
		Dates:    map[ast.DateKind]ast.Date{ast.Published: 20010203, ast.Revised: 20040506},
		Citation: record.Citation{Type: "BOOK", Volume: "2", Issue: "3", Pages: "4-5", Precision: record.ToDay},
	}
	for field, value := range reflect.ValueOf(&full).Elem().Fields() {
		switch value.Interface().(type) {
		case string:
			value.SetString("é " + field.Name)
		case []string:
			value.Set(reflect.ValueOf([]string{field.Name, ""}))
		default:
			if value.IsZero() {
				t.Fatalf("this test does not fill %s", field.Name)
			}
		}
	}
	want := append(gen.New(1).Records(100), full)
	got, err := readAll(must(Load("test", build(t, want, 16, 48))))
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("%v (-want +got):\n%s", err, diff)
	}
}

func TestOneReaderFetchesRecordsInAnyOrder(t *testing.T) {
	records := gen.New(7).Records(100)
	segments := must(Load("test", build(t, records, 16, 48))).Volumes[0].Segments
	if segments[0].phrases == 0 || segments[2].phrases > 0 {
		t.Fatal("this test needs segments with and without a book")
	}
	property.Check(t, 50, func(t *rapid.T) {
		var reader RecordReader
		for _, i := range rapid.SliceOf(gen.Index(len(records))).Draw(t, "records") {
			if got := reader.Read(segments[i/48], uint(i%48)); !cmp.Equal(got, records[i]) {
				t.Fatalf("record %d is %+v", i, got)
			}
		}
	})
}

func TestBytesDoNotDependOnBatches(t *testing.T) {
	inBatchesOf := func(size int) []byte {
		var out bytes.Buffer
		// A book is made from a segment's first batch, so there must be none.
		must(write(t.Context(), &out, record.All(gen.New(2).Records(500)), sizes{size, 256, withoutBooks.bookBytes}))
		return out.Bytes()
	}
	if !bytes.Equal(inBatchesOf(16), inBatchesOf(128)) {
		t.Error("the same records in other batches gave other bytes")
	}
}

func TestOneCursorFindsEachIDInAnyOrderAndVolume(t *testing.T) {
	records := gen.New(5).Records(700)
	x := must(Load("test", build(t, records, 16, 16)))
	if len(x.Volumes) != 3 {
		t.Fatalf("got %d volumes, want 3", len(x.Volumes))
	}
	anyID := rapid.Map(gen.Evenly(records), func(r record.Record) string { return r.ID })
	property.Check(t, 400, func(t *rapid.T) {
		var cursors []*Cursor
		for _, v := range x.Volumes {
			cursors = append(cursors, v.Cursor())
		}
		for _, id := range rapid.SliceOfN(anyID, 1, -1).Draw(t, "ids") {
			var found []string
			for i, v := range x.Volumes {
				found = slices.Concat(found, lookUp(v, cursors[i], id+" absent"), lookUp(v, cursors[i], id))
			}
			if !slices.Equal(found, []string{id}) {
				t.Fatalf("looking for %q found %q", id, found)
			}
		}
	})
}

func lookUp(v *Volume, cursor *Cursor, id string) (found []string) {
	for entry := range cursor.Select(ID(id)) {
		for rank, list := range entry.Lists(v) {
			found = append(found, v.Segments[rank].ID(uint(list.AppendNumbers(nil)[0])))
		}
	}
	return found
}

func TestPositionsOfWantedRecords(t *testing.T) {
	records := gen.New(3).Records(3000)
	for i := 0; i < len(records); i += 20 {
		records[i].Abstract = strings.Repeat("x ", gen.Index(5000).Example(i)) + "rare pain rare"
	}
	s := must(Load("test", build(t, records, 512, maxSegmentRecords))).Volumes[0].Segments[0]
	for _, word := range []string{"pain", "rare"} {
		list := listOf(s, Word(word, ast.Abstract))
		positions := positionsInAbstracts(word, records)
		for _, every := range []int{1, 2, 7, 60} {
			t.Run(fmt.Sprintf("%s in one record of %d", word, every), func(t *testing.T) {
				choices := rapid.SliceOfN(gen.OneIn(every), len(records), len(records))
				property.Check(t, 5, func(t *rapid.T) {
					wanted := bitset.New(uint(len(records)))
					var want []Position
					for number, chosen := range choices.Draw(t, "wanted") {
						if chosen {
							wanted.Set(uint(number))
							want = append(want, positions[number]...)
						}
					}
					if got := new(PositionReader).Append(nil, &list, scopeOf(wanted)); !slices.Equal(got, want) {
						t.Errorf("records %v: got %d positions, want %d", wanted, len(got), len(want))
					}
				})
			})
		}
	}
}

// positionsInAbstracts gives the positions of a word, record by record.
func positionsInAbstracts(word string, records []record.Record) [][]Position {
	positions := make([][]Position, len(records))
	for number, r := range records {
		for offset, own := range words.Split(r.Abstract) {
			if own == word {
				positions[number] = append(positions[number], FirstPosition(uint(number))+Position(offset))
			}
		}
	}
	return positions
}

func TestDamageAnywhereIsAnError(t *testing.T) {
	sound := build(t, gen.New(4).Records(400), 64, 256)
	if len(sound) < 3*pageSize {
		t.Fatalf("an index of %d bytes has too few pages for this test", len(sound))
	}
	for at := range sound {
		// Each commit makes up for damage to the other.
		inCommits := firstCommit <= at && at < headerSize
		if inCommits || (at > 100 && at < len(sound)-200 && at%211 != 0) {
			continue
		}
		flipped := slices.Clone(sound)
		flipped[at] ^= 1 << (at % 8)
		for kind, data := range map[string][]byte{"flip": flipped, "cut": sound[:at]} {
			x, err := Load("my.idx", data)
			if err == nil {
				_, err = readAll(x)
			}
			if err == nil || !strings.HasPrefix(err.Error(), "my.idx: ") {
				t.Fatalf("%s at byte %d of %d: %v", kind, at, len(sound), err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	sound := build(t, gen.New(5).Records(3), 16, 16)
	newer := slices.Clone(sound)
	newer[len(magic)]++
	for want, data := range map[string][]byte{
		"not a subreq index": []byte("SQLite format 3\x00"),
		"format version 4":   newer,
		"truncated":          sound[:len(sound)-1],
	} {
		if _, err := Load("my.idx", data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFileCutWhileOpen(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows does not let a mapped file shrink")
	}
	path := filepath.Join(t.TempDir(), "my.idx")
	if err := os.WriteFile(path, build(t, gen.New(6).Records(400), 64, 256), 0o644); err != nil {
		t.Fatal(err)
	}
	x := must(Open(path))
	defer x.Close()
	if err := os.Truncate(path, 0); err != nil {
		t.Fatal(err)
	}
	if _, err := readAll(x); err == nil || !strings.Contains(err.Error(), "while in use") {
		t.Errorf("got %v", err)
	}
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteStopsOnAFailure(t *testing.T) {
	endless := func(yield func(record.Record, error) bool) {
		for more := true; more; {
			more = yield(record.Record{ID: "1"}, nil)
		}
	}
	if _, err := Write(t.Context(), fullDisk{}, endless); !errors.Is(err, errFull) {
		t.Errorf("on a full disk: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Write(cancelled, &bytes.Buffer{}, endless); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	huge := []record.Record{{ID: "1", Abstract: strings.Repeat("x", 2*maxRecordBytes)}}
	if _, err := Write(t.Context(), &bytes.Buffer{}, record.All(huge)); err == nil || !strings.Contains(err.Error(), "limit is 16 MB") {
		t.Errorf("on a huge record: %v", err)
	}
}
