package serve

import (
	"errors"
	"html/template"
	"net/http"

	"github.com/subreq/subreq/ast"
	"github.com/subreq/subreq/internal/dialectname"
	"github.com/subreq/subreq/internal/page"
)

// workspace is a set of work that the browser keeps apart from any other, so
// that trying the demo overwrites nothing.
type workspace struct {
	Name  string `json:"name"`
	Start work   `json:"start"`
	// MostExportBytes lets the page refuse a file before it sends it.
	MostExportBytes int64 `json:"most_export_bytes"`
}

// shell is the page round its views.
type shell struct {
	Workspace workspace
	// Demo is set where one page serves both workspaces.
	Demo                       *workspace
	Dialects                   []ast.Dialect
	OwnLink, DemoLink, IconURL template.URL
	// Head and Tail, if set, take the place of the links to the styles and the script.
	Head, Tail template.HTML
}

func (s *Server) shell(space workspace) shell {
	space.MostExportBytes = s.limits.exportBytes
	return shell{Workspace: space, Dialects: dialectname.All(), OwnLink: "/", DemoLink: "/demo", IconURL: "/assets/icon.svg"}
}

func (s *Server) showPage(start func() (workspace, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		space, startErr := start()
		a, renderErr := render(s.templates, "app", s.shell(space))
		if err := errors.Join(startErr, renderErr); err != nil {
			fail(w, err)
			return
		}
		a.send(w)
	}
}

// Standalone is the page with no link to a server. Head must bring its [Style], and tail its scripts.
func Standalone(icon template.URL, head, tail template.HTML) ([]byte, error) {
	s, serverErr := New(Options{})
	demo, demoErr := demoWorkspace()
	if err := errors.Join(serverErr, demoErr); err != nil {
		return nil, err
	}
	whole := s.shell(s.own)
	whole.Demo, whole.OwnLink, whole.DemoLink = new(s.shell(demo).Workspace), "?", "?demo"
	whole.IconURL, whole.Head, whole.Tail = icon, head, tail
	a, err := render(s.templates, "app", whole)
	return a.body, err
}

// Style is all the page's style sheets.
func Style() string {
	return page.Style() + string(asset("app.css")) + string(asset("editor.css")) + string(asset("views.css"))
}

// Icon is the page's icon, as SVG.
func Icon() []byte { return asset("icon.svg") }

// asset is for a name that is known to be embedded.
func asset(name string) []byte {
	content, _ := files.ReadFile("assets/" + name)
	return content
}
