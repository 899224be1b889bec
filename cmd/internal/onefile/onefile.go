// Package onefile makes the web page as one HTML file: the page of package serve, its scripts and
// styles inline, and cmd/subreq-web as WebAssembly to answer in the server's place.
package onefile

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"html"
	"html/template"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/subreq/subreq/cmd/internal/serve"
)

const (
	mainPackage = "github.com/subreq/subreq/cmd/subreq-web"
	// MostBytes is the size that the file may have.
	MostBytes = 8_000_000
	// NCBI is the address of PubMed's E-utilities.
	NCBI = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/"
)

// Parts are what takes long to make.
type Parts struct {
	program                  []byte
	pageScript, workerScript string
}

// Build compiles the parts. It needs the go command, and must run within the module.
func Build(ctx context.Context) (*Parts, error) {
	goRoot, rootErr := output(exec.CommandContext(ctx, "go", "env", "GOROOT"))
	folder, folderErr := output(exec.CommandContext(ctx, "go", "list", "-f", "{{.Dir}}", mainPackage))
	if err := errors.Join(rootErr, folderErr); err != nil {
		return nil, err
	}
	program, err := compile(ctx, goRoot)
	if err != nil {
		return nil, err
	}
	packed, packErr := pack(program)
	// Go's runtime needs the support of its own version.
	support, supportErr := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	page, pageErr := bundle(folder, "page.js")
	worker, workerErr := bundle(folder, "worker.js")
	return &Parts{program: packed, pageScript: page, workerScript: string(support) + worker}, errors.Join(packErr, supportErr, pageErr, workerErr)
}

// bundle makes one script of a module and those that it imports. It stays readable.
func bundle(folder, module string) (string, error) {
	result := api.Build(api.BuildOptions{AbsWorkingDir: folder, EntryPoints: []string{module}, Bundle: true, Format: api.FormatIIFE})
	if len(result.Errors) > 0 {
		return "", errors.New(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{}), ""))
	}
	return string(result.OutputFiles[0].Contents), nil
}

// File is the whole page. Eutils is the address of PubMed's E-utilities, and the only one that its policy can allow.
func (p *Parts) File(eutils string) ([]byte, error) {
	if !isFolderAddress(eutils) {
		return nil, fmt.Errorf("%q is no address of a folder, such as %s", eutils, NCBI)
	}
	style, icon := serve.Style(), "data:image/svg+xml;base64,"+base64.StdEncoding.EncodeToString(serve.Icon())
	// page.js narrows connect-src to nothing, unless the user has turned on PubMed.
	policy := fmt.Sprintf("default-src 'none'; script-src %s 'wasm-unsafe-eval'; worker-src blob:; style-src %s; img-src data:; connect-src %s; "+
		"base-uri 'none'; form-action 'none'", hashOf(p.pageScript), hashOf(style), eutils)
	head := fmt.Sprintf("<meta http-equiv=\"Content-Security-Policy\" content=\"%s\">\n<style>%s</style>", html.EscapeString(policy), style)
	tail := fmt.Sprintf("<script type=\"text/plain\" id=\"worker\" data-eutils=\"%s\">%s</script>\n<script>%s</script>\n%s",
		html.EscapeString(eutils), p.workerScript, p.pageScript, inPieces(p.program))
	file, err := serve.Standalone(template.URL(icon), template.HTML(head), template.HTML(tail))
	if err == nil && len(file) > MostBytes {
		err = fmt.Errorf("the page has %d bytes, and may have %d", len(file), MostBytes)
	}
	return file, err
}

// inPieces lets the worker unpack the start of the program while the browser is reading the rest.
func inPieces(program []byte) string {
	const pieceBytes = 256 << 10
	var pieces strings.Builder
	for piece := range slices.Chunk(program, pieceBytes) {
		fmt.Fprintf(&pieces, "<script type=\"text/plain\" class=\"program\" data-bytes=\"%d\">%s</script>\n", len(piece), asText(piece))
	}
	return pieces.String()
}

func isFolderAddress(address string) bool {
	parsed, err := url.Parse(address)
	if err != nil || parsed.Host == "" || parsed.User != nil || strings.ContainsAny(address, " ;,'?#*") {
		return false
	}
	return (parsed.Scheme == "http" || parsed.Scheme == "https") && strings.HasSuffix(address, "/")
}

func hashOf(inline string) string {
	hash := sha256.Sum256([]byte(inline))
	return "'sha256-" + base64.StdEncoding.EncodeToString(hash[:]) + "'"
}
