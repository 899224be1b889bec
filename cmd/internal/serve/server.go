// Package serve is the web page, for "subreq serve" and for cmd/subreq-web, which
// runs the same handler in the browser.
//
// The browser keeps all the work, dropped files included, and sends what is
// needed with each request. The server answers with HTML for one part of the
// page, or with a file to download. It holds only what it can make again, so it
// may stop at any time, and it opens no file.
//
//	GET  /  /demo  /assets/NAME
//	POST /v1/records?after=     exports as a multipart form, to add to a collection if one is named; answers {"collection"}
//	POST /v1/mesh               MeSH files as a multipart form; answers the form to keep
//	POST /v1/thesaurus          that form; answers {"mesh"}
//	POST /v1/marks?collection=  a file of judgments; answers {"marks", "maybe", "notes"}
//	POST /v1/headings?name=     a table of headings; answers {"headings"}
//	POST /v1/searches?name=     a document; answers {"searches"}
//	POST /v1/kind               a file, or its start; answers {"kind"}
//	POST /v1/highlights         the work as JSON; answers {"lines", "pieces"}
//	POST /v1/views/NAME         the work as JSON; answers HTML
//	POST /v1/downloads/NAME     the work as JSON; answers the file
//
// A failure has its reason as plain text. Status 410 asks for the exports or MeSH again.
package serve

import (
	"bytes"
	"embed"
	"encoding/json"
	"html/template"
	"net/http"
	"path"
	"strings"

	"github.com/subreq/subreq/eval"
	"github.com/subreq/subreq/eval/record"
	"github.com/subreq/subreq/eval/thesaurus"
	"github.com/subreq/subreq/grammar/headings"
	"github.com/subreq/subreq/internal/page"
)

//go:embed templates assets
var files embed.FS

// assetKinds does not ask the system, since Windows can have a wrong type for scripts.
var assetKinds = map[string]string{".css": "text/css; charset=utf-8", ".js": "text/javascript; charset=utf-8", ".svg": "image/svg+xml"}

// Options are what the page starts with. The zero value is ready for use.
type Options struct {
	// Collection is searched until the user drops exports of their own. Paths
	// name it: marks are kept for each list of paths apart.
	Collection *eval.Collection
	Paths      []string
	// Thesaurus is used until the user drops a MeSH file.
	Thesaurus *thesaurus.Thesaurus
	// Read gives the columns and the order of dates of dropped exports.
	Read record.ReadOptions
	// PubMed says how to ask PubMed, once the user turns that on. Without it they cannot.
	PubMed *eval.PubMedOptions
	// Headings is the table to start with, or nil.
	Headings *headings.Table
	// Yield, if set, is called often during long work, for a host that cannot interrupt it.
	Yield func()
}

// Server answers the page's requests.
type Server struct {
	options   Options
	limits    limits
	templates *template.Template
	shelf     shelf
	thesauri  thesauri
	memos     memos
	// own is how the user's workspace starts.
	own workspace
	// working and reading are the turns to compute, and to read files.
	working, reading turns
}

// New returns a server.
func New(options Options) (*Server, error) {
	s := &Server{
		options: options, limits: defaultLimits, working: make(turns, mostWorking), reading: make(turns, 1),
		templates: template.Must(page.Templates().Funcs(wordingFuncs).ParseFS(files, "templates/*.html")),
		memos:     newMemos(),
		own:       workspace{Name: "own", Start: newPageWork()},
	}
	if options.Collection.PubMed() != nil {
		s.own.Start.PubMed, s.own.Start.Collection = true, pubMedID
	} else if options.Collection != nil {
		s.own.Start.Collection = s.shelf.fix(preloaded(options))
	}
	if options.Headings != nil {
		var table strings.Builder
		if err := options.Headings.Write(&table); err != nil {
			return nil, err
		}
		s.own.Start.Headings = table.String()
	}
	return s, nil
}

// Handler answers the routes.
func (s *Server) Handler() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /{$}", s.showPage(func() (workspace, error) { return s.own, nil }))
	mux.Handle("GET /demo", s.showPage(demoWorkspace))
	// Each asset has a route of its own, so that no request's path is ever opened.
	assets, _ := files.ReadDir("assets")
	for _, file := range assets {
		mux.HandleFunc("GET /assets/"+file.Name(), func(w http.ResponseWriter, _ *http.Request) {
			answer{kind: assetKinds[path.Ext(file.Name())], body: asset(file.Name())}.send(w)
		})
	}
	mux.HandleFunc("GET /assets/page.css", func(w http.ResponseWriter, _ *http.Request) {
		answer{kind: assetKinds[".css"], body: []byte(page.Style())}.send(w)
	})
	mux.Handle("POST /v1/records", s.bounded(s.reading, s.limits.exportBytes, s.addRecords))
	mux.Handle("POST /v1/marks", s.bounded(s.reading, s.limits.workBytes, s.readMarks))
	mux.Handle("POST /v1/mesh", s.bounded(s.reading, s.limits.meshBytes, s.readMeSH))
	mux.Handle("POST /v1/thesaurus", s.bounded(s.reading, s.limits.exportBytes, s.openMeSH))
	mux.Handle("POST /v1/headings", s.bounded(s.reading, s.limits.workBytes, s.readHeadings))
	mux.Handle("POST /v1/searches", s.bounded(s.reading, s.limits.exportBytes, readSearches))
	mux.Handle("POST /v1/kind", s.bounded(s.reading, s.limits.exportBytes, s.tellKind))
	mux.Handle("POST /v1/highlights", s.withJob((*job).highlights))
	for name, view := range views {
		mux.Handle("POST /v1/views/"+name, s.withJob(view))
	}
	for name, download := range downloads {
		mux.Handle("POST /v1/downloads/"+name, s.withJob(attachment(name, download)))
	}
	return localOnly(mux)
}

// answer is made whole before any of it is sent, so that no failure leaves half a file.
type answer struct {
	kind, fileName string
	body           []byte
}

func (a answer) send(w http.ResponseWriter) {
	w.Header().Set("Content-Type", a.kind)
	if a.fileName != "" {
		w.Header().Set("Content-Disposition", `attachment; filename="`+a.fileName+`"`)
	}
	// The browser may have gone, and then nobody is left to tell.
	_, _ = w.Write(a.body)
}

func render[Data any](templates *template.Template, name string, data Data) (answer, error) {
	var body bytes.Buffer
	err := templates.ExecuteTemplate(&body, name, data)
	return answer{kind: "text/html; charset=utf-8", body: body.Bytes()}, err
}

func asJSON[Data any](data Data) (answer, error) {
	body, err := json.Marshal(data)
	return answer{kind: "application/json", body: body}, err
}
