package main

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"time"
)

// table prints the head of a Markdown table.
func table(title string, columns ...string) {
	fmt.Printf("\n%s\n\n", title)
	row(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func row(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

func duration(seconds float64) string {
	switch {
	case seconds >= 1:
		return fmt.Sprintf("%.1f s", seconds)
	case seconds >= 0.01:
		return fmt.Sprintf("%.0f ms", 1000*seconds)
	}
	return fmt.Sprintf("%.2f ms", seconds/time.Millisecond.Seconds())
}

func megabytes(bytes int64) string { return fmt.Sprintf("%d MB", bytes/1e6) }

func times(ratio float64) string { return fmt.Sprintf("%.2f×", ratio) }

// race holds the seconds that subreq and a peer took for the same strategies.
type race struct {
	names        []string
	ours, theirs []float64
	leftOut      leftOut
}

func (r *race) add(name string, ours, theirs float64) {
	r.names, r.ours, r.theirs = append(r.names, name), append(r.ours, ours), append(r.theirs, theirs)
}

// speedUps says how many times faster subreq was on each strategy.
func (r *race) speedUps() []float64 {
	ratios := make([]float64, len(r.ours))
	for i := range ratios {
		ratios[i] = r.theirs[i] / r.ours[i]
	}
	return ratios
}

// write saves each strategy's times, for whoever asks why a mean is what it is.
func (r *race) write(path string) error {
	table := []byte("strategy\tsubreq seconds\tpeer seconds\n")
	for i, name := range r.names {
		table = fmt.Appendf(table, "%s\t%.6f\t%.6f\n", name, r.ours[i], r.theirs[i])
	}
	return os.WriteFile(path, table, 0o600)
}

// leftOut lists the strategies that are in no figure, by reason.
type leftOut []exclusion

type exclusion struct {
	reason string
	names  []string
}

func (l *leftOut) add(name, reason string) {
	at := slices.IndexFunc(*l, func(e exclusion) bool { return e.reason == reason })
	if at < 0 {
		at, *l = len(*l), append(*l, exclusion{reason: reason})
	}
	(*l)[at].names = append((*l)[at].names, name)
}

func (l leftOut) print() {
	for _, e := range l {
		fmt.Printf("\nLeft out, as %s (%d): %s\n", e.reason, len(e.names), strings.Join(e.names, ", "))
	}
}
