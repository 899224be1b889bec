package serve

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
)

const origin = "http://127.0.0.1:8734"

// client talks to a server's handler, with no socket between.
type client struct {
	testing.TB
	*Server
}

func newClient(t testing.TB) client {
	t.Helper()
	server, err := New(Options{})
	if err != nil {
		t.Fatal(err)
	}
	return client{t, server}
}

func (c client) send(request *http.Request) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	c.Handler().ServeHTTP(response, request)
	return response
}

func (c client) post(path string, w work) *httptest.ResponseRecorder {
	body, _ := json.Marshal(w)
	return c.send(httptest.NewRequest(http.MethodPost, origin+path, bytes.NewReader(body)))
}

func (c client) postFile(path, content string) *httptest.ResponseRecorder {
	return c.send(httptest.NewRequest(http.MethodPost, origin+path, strings.NewReader(content)))
}

func (c client) upload(name, content string) *httptest.ResponseRecorder {
	return c.uploadTo("/v1/records", name, content)
}

// uploadTo takes the name and the content of each file.
func (c client) uploadTo(path string, files ...string) *httptest.ResponseRecorder {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for file := range slices.Chunk(files, 2) {
		part, _ := form.CreateFormFile("file", file[0])
		fmt.Fprint(part, file[1])
	}
	form.Close()
	request := httptest.NewRequest(http.MethodPost, origin+path, &body)
	request.Header.Set("Content-Type", form.FormDataContentType())
	return c.send(request)
}

// withExport is new work on an export.
func (c client) withExport(name, content string) work {
	c.Helper()
	return c.workOf(c.upload(name, content))
}

// workOf is new work with the keys of an answer.
func (c client) workOf(response *httptest.ResponseRecorder) work {
	c.Helper()
	w := newWork()
	if err := json.Unmarshal([]byte(c.want(response, http.StatusOK)), &w); err != nil {
		c.Fatal(err)
	}
	return w
}

func (c client) want(response *httptest.ResponseRecorder, status int, parts ...string) (body string) {
	c.Helper()
	body = response.Body.String()
	if response.Code != status {
		c.Fatalf("status %d, want %d: %s", response.Code, status, body)
	}
	for _, part := range parts {
		if !strings.Contains(body, part) {
			c.Errorf("%q is not in:\n%s", part, body)
		}
	}
	return body
}

func TestOnlyItsOwnPageIsAnswered(t *testing.T) {
	c := newClient(t)
	for _, test := range []struct {
		host, origin, site string
		status             int
	}{
		{"127.0.0.1:8734", origin, "same-origin", http.StatusOK},
		{"LOCALHOST:9000", "", "", http.StatusOK},
		{"[::1]:8734", "http://[::1]:8734", "", http.StatusOK},
		{"other.invalid:8734", "http://other.invalid:8734", "same-origin", http.StatusForbidden},
		{"127.0.0.1.other.invalid", "", "", http.StatusForbidden},
		{"", "", "", http.StatusForbidden},
		{"127.0.0.1:8734", "http://other.invalid", "", http.StatusForbidden},
		{"127.0.0.1:8734", "http://127.0.0.1:9000", "", http.StatusForbidden},
		{"127.0.0.1:8734", "null", "", http.StatusForbidden},
		{"127.0.0.1:8734", "", "cross-site", http.StatusForbidden},
	} {
		request := httptest.NewRequest(http.MethodPost, "/v1/views/check", strings.NewReader("{}"))
		request.Host = test.host
		request.Header.Set("Origin", test.origin)
		request.Header.Set("Sec-Fetch-Site", test.site)
		response := c.send(request)
		if response.Code != test.status || !strings.HasPrefix(response.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%+v: status %d, headers %v", test, response.Code, response.Header())
		}
	}
}

func TestNoPathFromARequestIsUsed(t *testing.T) {
	private, temporary := filepath.Join(t.TempDir(), "private.csv"), t.TempDir()
	const content = "id,title\n1,Private\n"
	if err := os.WriteFile(private, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("TMPDIR", temporary)
	c := newClient(t)
	c.want(c.post("/v1/views/collection", work{Collection: private}), http.StatusGone)
	c.want(c.upload(private, ""), http.StatusUnprocessableEntity, "private.csv")
	c.withExport(private, "id,title\n1,Sent\n")
	for _, path := range []string{"/server.go", "/assets/..%2ftemplates%2fapp.html", "/assets/..%2fserver.go", "/templates/app.html"} {
		if response := c.send(httptest.NewRequest(http.MethodGet, origin+path, nil)); response.Code == http.StatusOK {
			t.Errorf("%s is served", path)
		}
	}
	if now, _ := os.ReadFile(private); string(now) != content {
		t.Errorf("the file of that name now holds %q", now)
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func gzipped(content string) string {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	fmt.Fprint(w, content)
	w.Close()
	return packed.String()
}

func zipped(content string) string {
	var packed strings.Builder
	w := zip.NewWriter(&packed)
	part, _ := w.Create("xl/workbook.xml")
	fmt.Fprint(part, content)
	w.Close()
	return packed.String()
}

func TestSizesAreBounded(t *testing.T) {
	c := newClient(t)
	c.limits.workBytes, c.limits.exportBytes, c.limits.records = 1<<20, 1<<20, 2
	large := "id,title\n1," + strings.Repeat("a ", 1<<20)
	c.want(c.post("/v1/views/check", work{Search: large}), http.StatusRequestEntityTooLarge, "1 MB")
	unannounced := httptest.NewRequest(http.MethodPost, origin+"/v1/views/check", io.MultiReader(strings.NewReader(large)))
	c.want(c.send(unannounced), http.StatusRequestEntityTooLarge)
	for _, content := range []string{large, gzipped(large), zipped(large), gzipped(zipped(large))} {
		c.want(c.upload("large", content), http.StatusRequestEntityTooLarge, "1 MB")
		marks := httptest.NewRequest(http.MethodPost, origin+"/v1/marks?collection=demo", strings.NewReader(content))
		c.want(c.send(marks), http.StatusRequestEntityTooLarge)
	}
	c.want(c.upload("twice.gz", gzipped(gzipped(large))), http.StatusUnprocessableEntity, "twice.gz: the file is packed twice")
	c.want(c.upload("three.csv", "id,title\n1,a\n2,b\n3,c\n"), http.StatusRequestEntityTooLarge, "at most 2 records")
	c.withExport("two.csv.gz", gzipped("id,title\n1,a\n2,b\n"))
	c.want(c.send(httptest.NewRequest(http.MethodPost, origin+"/v1/views/check", strings.NewReader("{"))), http.StatusBadRequest)
}

func TestTheLeastRecentlyUsedCollectionIsForgotten(t *testing.T) {
	c := newClient(t)
	first, second := c.withExport("a.csv", "id,title\n1,a\n"), c.withExport("a.csv", "id,title\n1,b\n")
	c.want(c.post("/v1/views/collection", first), http.StatusOK)
	c.withExport("a.csv", "id,title\n1,c\n")
	c.want(c.post("/v1/views/collection", second), http.StatusGone)
	c.want(c.post("/v1/views/collection", first), http.StatusOK)
	c.want(c.post("/v1/views/collection", demoWork(t)), http.StatusOK)
	if again := newClient(t).withExport("a.csv", "id,title\n1,b\n"); again.Collection != second.Collection {
		t.Error("another server gives the same export another id")
	}
}

func TestTimeIsBoundedForWorkAndForWaiting(t *testing.T) {
	c := newClient(t)
	synctest.Test(t, func(t *testing.T) {
		queue := make(turns, 1)
		endless := c.bounded(queue, 1, func(r *http.Request) (answer, error) {
			<-r.Context().Done()
			return answer{}, r.Context().Err()
		})
		for range 2 {
			response := httptest.NewRecorder()
			endless(response, httptest.NewRequest(http.MethodPost, "/", nil))
			client{t, c.Server}.want(response, http.StatusServiceUnavailable, "took longer")
			// The second request never gets its turn.
			if len(queue) == 0 {
				queue <- struct{}{}
			}
		}
	})
}

func TestAbandonedWorkIsCancelled(t *testing.T) {
	c := newClient(t)
	ctx, leave := context.WithCancel(t.Context())
	cause := make(chan error, 1)
	server := httptest.NewServer(c.withJob(func(j *job) (answer, error) {
		leave()
		<-j.ctx.Done()
		cause <- j.ctx.Err()
		return answer{}, j.ctx.Err()
	}))
	defer server.Close()
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, server.URL, strings.NewReader("{}"))
	if response, err := server.Client().Do(request); err == nil {
		response.Body.Close()
	}
	if err := <-cause; !errors.Is(err, context.Canceled) {
		t.Errorf("the work ended with %v", err)
	}
}

func TestServeEndsWithItsContext(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	c := newClient(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	ended := make(chan error)
	go func() { ended <- c.Serve(ctx, listener) }()
	response, err := http.Get("http://" + listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	interrupt()
	if err := <-ended; err != nil || response.StatusCode != http.StatusOK {
		t.Errorf("status %d, and Serve ended with %v", response.StatusCode, err)
	}
}

func demoWork(t testing.TB) work {
	t.Helper()
	demo, err := demoWorkspace()
	if err != nil {
		t.Fatal(err)
	}
	return demo.Start
}
