package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"syscall/js"

	"github.com/subreq/subreq/cmd/internal/serve"
	"github.com/subreq/subreq/eval"
)

// main gives worker.js the function that answers a request, and stays to run it.
func main() {
	events := newEventLoop()
	server, err := serve.New(serve.Options{Yield: events.yieldIfDue, PubMed: &eval.PubMedOptions{URL: os.Getenv("SUBREQ_EUTILS_URL")}})
	if err != nil {
		panic(err)
	}
	handler := server.Handler()
	js.Global().Call("started", js.FuncOf(func(_ js.Value, args []js.Value) any {
		message, reply := args[0], args[1]
		ctx, cancel := context.WithCancel(context.Background())
		abandon := js.FuncOf(func(js.Value, []js.Value) any {
			cancel()
			return nil
		})
		go func() {
			defer abandon.Release()
			defer cancel()
			// The page may have abandoned the request while it waited.
			events.yield()
			reply.Invoke(answer(ctx, handler, message).arguments()...)
		}()
		return abandon
	}))
	select {}
}

// answer keeps a panic to its own request, as an HTTP server does.
func answer(ctx context.Context, handler http.Handler, message js.Value) (r *response) {
	r = &response{status: http.StatusOK, header: http.Header{}}
	defer func() {
		if cause := recover(); cause != nil {
			r.body.Reset()
			http.Error(r, fmt.Sprintf("subreq has a fault of its own: %v.", cause), http.StatusInternalServerError)
		}
	}()
	body := &arrayReader{array: message.Get("body")}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://localhost"+message.Get("path").String(), body)
	if err != nil {
		http.Error(r, err.Error(), http.StatusBadRequest)
		return r
	}
	request.Header.Set("Content-Type", message.Get("type").String())
	handler.ServeHTTP(r, request)
	return r
}

// arrayReader reads a Uint8Array where it lies: NLM's MeSH file has 300 MB.
type arrayReader struct {
	array js.Value
	done  int
}

func (r *arrayReader) Read(p []byte) (int, error) {
	n := js.CopyBytesToGo(p, r.array.Call("subarray", r.done))
	r.done += n
	if n == 0 && len(p) > 0 {
		return 0, io.EOF
	}
	return n, nil
}

type response struct {
	status int
	header http.Header
	body   bytes.Buffer
}

func (r *response) Header() http.Header         { return r.header }
func (r *response) WriteHeader(status int)      { r.status = status }
func (r *response) Write(p []byte) (int, error) { return r.body.Write(p) }

// arguments are those of the function reply in worker.js.
func (r *response) arguments() []any {
	body := js.Global().Get("Uint8Array").New(r.body.Len())
	js.CopyBytesToJS(body, r.body.Bytes())
	headers := map[string]any{}
	for name := range r.header {
		headers[name] = r.header.Get(name)
	}
	return []any{r.status, headers, body}
}
