package serve

import (
	"strings"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/grammar"
	"github.com/subreq/subreq/internal/page"
)

// pasteLine is what a platform's box takes at one time. The platform gives it its label.
type pasteLine struct {
	// Label is empty for a lone line.
	Label, Text string
	// span is that of Text in the translation.
	span ast.Span
}

// pasteLines leaves out the labels and comments of a translation, which no platform takes.
func pasteLines(output string, target ast.Dialect, askedForOne bool) ([]pasteLine, error) {
	platform, _ := grammar.Describe(target)
	// Outside the vendors' histories, labels and comments are part of the syntax. A search on one line has neither.
	if platform.Platform == "" || (askedForOne && !strings.Contains(output, "\n")) {
		return []pasteLine{{Text: output, span: ast.Span{End: len(output)}}}, nil
	}
	written, _, err := grammar.Parse("the translation", output, grammar.Options{Dialect: target})
	if err != nil {
		return nil, err
	}
	lines := make([]pasteLine, len(written.Statements))
	for i, statement := range written.Statements {
		span := statement.Span
		span.Start = max(span.Start, statement.LabelSpan.End)
		text := strings.TrimLeft(output[span.Start:span.End], " \t")
		lines[i] = pasteLine{Text: text, span: ast.Span{Start: span.End - len(text), End: span.End}}
		if len(lines) > 1 && grammar.HasReferences(target) {
			lines[i].Label = platform.ReferenceMark + statement.Label
		}
	}
	return lines, nil
}

// Pasted is all the lines, as Copy gives them.
func (t *translated) Pasted() string {
	texts := make([]string, len(t.Lines))
	for i, line := range t.Lines {
		texts[i] = line.Text
	}
	return strings.Join(texts, "\n")
}

type markedLine struct {
	Label string
	Text  page.Text
}

func markLines(lines []pasteLine, clauses []ast.Span) []markedLine {
	marked := make([]markedLine, len(lines))
	for i, line := range lines {
		var within []ast.Span
		for _, clause := range clauses {
			if clause.Start < line.span.End && clause.End > line.span.Start {
				within = append(within, ast.Span{Start: clause.Start - line.span.Start, End: clause.End - line.span.Start})
			}
		}
		marked[i] = markedLine{line.Label, page.Mark(line.Text, within...)}
	}
	return marked
}
