package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/bench/internal/lucene"
	"github.com/subreq/subreq/internal/lower"
)

// luceneAnswer is what Searcher.java reports of one pass.
type luceneAnswer struct {
	lucene.Setting
	// Outcomes has, for each strategy, those of the several ways to put it.
	Outcomes [][]outcome `json:"outcomes"`
}

// outcome is what one way of running a strategy found, and how long it took.
type outcome struct {
	Hits    int     `json:"hits"`
	Seconds float64 `json:"seconds"`
}

// searcher is a running Searcher.java.
type searcher struct {
	command  *exec.Cmd
	requests io.WriteCloser
	answers  *json.Decoder
	messages bytes.Buffer
	// passes has what it answered to each request.
	passes []luceneAnswer
}

// startLucene returns the strategies that Lucene can run, and the searcher that has them.
func (b *bench) startLucene(ctx context.Context, all []*ast.Strategy, left *leftOut) ([]*ast.Strategy, *searcher, error) {
	mesh, err := b.thesaurus()
	if err != nil {
		return nil, nil, err
	}
	var strategies []*ast.Strategy
	queries := lucene.NewQueries()
	for _, strategy := range all {
		if err := queries.Add(lower.Plain(mesh, strategy.Result().Expr)[0]); err != nil {
			left.add(strategy.Source.Name, err.Error())
		} else {
			strategies = append(strategies, strategy)
		}
	}
	if !exists(b.lucenePath()) {
		if _, err := b.writeLuceneIndex(ctx); err != nil {
			return nil, nil, err
		}
	}
	path := b.cached("lucene-queries.txt")
	if err := os.WriteFile(path, []byte(queries.Text()), 0o600); err != nil {
		return nil, nil, err
	}
	s := &searcher{command: exec.CommandContext(ctx, lucene.Script, "Searcher", b.lucenePath(), path)}
	requests, inErr := s.command.StdinPipe()
	answers, outErr := s.command.StdoutPipe()
	if err := errors.Join(inErr, outErr); err != nil {
		return nil, nil, err
	}
	s.requests, s.answers, s.command.Stderr = requests, json.NewDecoder(answers), &s.messages
	return strategies, s, s.command.Start()
}

// pass runs all the strategies once. The first waits for the JVM to get warm.
func (s *searcher) pass() error {
	var answer luceneAnswer
	if _, err := s.requests.Write([]byte{'\n'}); err != nil {
		return err
	}
	err := s.answers.Decode(&answer)
	s.passes = append(s.passes, answer)
	return err
}

func (s *searcher) stop() error {
	if err := errors.Join(s.requests.Close(), s.command.Wait()); err != nil {
		return fmt.Errorf("the Lucene searcher: %w\n%s", err, &s.messages)
	}
	return nil
}

// timesOf returns those of a strategy that came with the right count. As for subreq, the first pass is not timed.
func (s *searcher) timesOf(strategy, hits int) (seconds []float64) {
	for _, pass := range s.passes[1:] {
		for _, o := range pass.Outcomes[strategy] {
			if o.Hits == hits {
				seconds = append(seconds, o.Seconds)
			}
		}
	}
	return seconds
}
