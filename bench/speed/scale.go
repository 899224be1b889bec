package main

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/subreq/subreq/eval/record"
)

// pubMedMillions is about how many records PubMed has.
const pubMedMillions = 39

// build is an index, and the process that wrote it.
type build struct {
	process
	records int
	bytes   int64
}

func (b *bench) generator(ctx context.Context) (*generator, error) {
	return newGenerator(record.Entries(ctx, []string{filepath.Join(b.data, "medline")}, record.ReadOptions{}))
}

// streamTo runs a command on so many records, which are never stored. It fails unless the command's JSON counts them all.
func streamTo(command *exec.Cmd, records int, appendRecord func([]byte) []byte) (process, error) {
	in, out := io.Pipe()
	written := make(chan struct{})
	go func() {
		defer close(written)
		buffered := bufio.NewWriterSize(out, 1<<20)
		for range records {
			if _, err := buffered.Write(appendRecord(buffered.AvailableBuffer())); err != nil {
				return
			}
		}
		out.CloseWithError(buffered.Flush())
	}()
	command.Stdin = in
	p, err := await(command, 0)
	_ = in.Close()
	<-written
	if err != nil {
		return p, err
	}
	return p, p.checkRecords(records)
}

func (p *process) checkRecords(want int) error {
	var report struct{ Records int }
	if err := json.Unmarshal(p.output, &report); err != nil || report.Records != want {
		return fmt.Errorf("subreq does not report %d records: %s", want, p.output)
	}
	return nil
}

// streamIndex indexes the generator's next records.
func (b *bench) streamIndex(ctx context.Context, g *generator, records int, path string) (build, error) {
	progressf("streaming %d records into subreq", records)
	p, err := streamTo(exec.CommandContext(ctx, b.cached("subreq"), "index", "-", "-o", path, "--format", "json"), records, g.appendRecord)
	if err != nil {
		return build{}, err
	}
	size, err := sizeOf(path)
	return build{p, records, size}, err
}

func (b *bench) scale(ctx context.Context) error {
	path := b.cached("scale.idx")
	var builds []build
	for _, records := range []int{b.records, 5 * b.records} {
		g, err := b.generator(ctx)
		if err != nil {
			return err
		}
		built, err := b.streamIndex(ctx, g, records, path)
		if err != nil {
			return err
		}
		builds = append(builds, built)
		if err := os.Remove(path); err != nil {
			return err
		}
	}
	printBuilds(builds)
	return nil
}

func printBuilds(builds []build) {
	table("Indexing streamed synthetic records", "Records", "Elapsed", "Ratio", "Processor time", "Ratio", "Peak memory", "Size", "Bytes a record")
	for _, built := range builds {
		row(fmt.Sprint(built.records), duration(built.seconds), times(built.seconds/builds[0].seconds),
			duration(built.cpuSeconds), times(built.cpuSeconds/builds[0].cpuSeconds),
			megabytes(built.peakBytes), megabytes(built.bytes), fmt.Sprint(built.bytes/int64(built.records)))
	}
}

// duplicates looks for them among as many records as PubMed has. Each has a PMID, a DOI
// and a title of its own, and no more, since only these three take memory.
func (b *bench) duplicates(ctx context.Context) error {
	records, pmid := pubMedMillions*b.records, 0
	progressf("looking for duplicates among %d short records", records)
	command := exec.CommandContext(ctx, b.cached("subreq"), "records", "-", "--format", "json")
	// This is how the command index has it.
	command.Env = append(os.Environ(), "GOGC=50", "TMPDIR="+b.cache)
	p, err := streamTo(command, records, func(out []byte) []byte {
		pmid++
		return fmt.Appendf(out, "PMID- %d\nAID - 10.5555/%[1]d [doi]\nTI  - Trial %[1]d\n\n", pmid)
	})
	if err != nil {
		return err
	}
	table("Finding duplicates", "Records", "Processor time", "Peak memory")
	row(fmt.Sprint(records), duration(p.cpuSeconds), megabytes(p.peakBytes))
	return nil
}
