package nlm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"path"
	"time"

	"github.com/subreq/subreq/internal/mesh"
	"github.com/subreq/subreq/internal/pause"
)

var (
	errMissing     = errors.New("there is no such file")
	errUnreachable = errors.New("the server cannot be reached")
	errBusy        = errors.New("the server is busy or out of order")
	errCut         = errors.New("the download was cut short")
	errStalled     = errors.New("nothing has come for too long")
	errRedirect    = errors.New("the server redirects")
)

// Download fetches a whole file. progress gets a total of -1 if the server gives none.
func (f *Folder) Download(ctx context.Context, name string, progress func(done, total int64)) ([]byte, error) {
	// The largest file, when it is not gzipped, has a third of this.
	const mostBytes = 1 << 30
	var content bytes.Buffer
	err := f.try(ctx, name, func(body io.Reader, size int64) error {
		content.Reset()
		for content.Len() < mostBytes {
			_, err := io.CopyN(&content, body, 64<<10)
			progress(int64(content.Len()), size)
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return err
			}
		}
		return errors.New("the file is too large to be MeSH")
	})
	return content.Bytes(), err
}

// try asks for a file, and again after a fault that may pass. consume reads each answer.
func (f *Folder) try(ctx context.Context, name string, consume func(body io.Reader, size int64) error) error {
	const tries = 3
	for tried := 1; ; tried++ {
		err := f.get(ctx, name, consume)
		if err == nil {
			return nil
		}
		err = fmt.Errorf("%s: %w", f.Locate(name), err)
		mayPass := errors.Is(err, errBusy) || errors.Is(err, errCut)
		if !mayPass || tried == tries || ctx.Err() != nil {
			return err
		}
		f.Warn(err.Error() + "; trying again")
		if err := pause.For(ctx, f.pause*time.Duration(tried)); err != nil {
			return err
		}
	}
}

func (f *Folder) get(ctx context.Context, name string, consume func(body io.Reader, size int64) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(f.patience, func() { cancel(errStalled) })
	defer watchdog.Stop()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, f.locate(name).String(), nil)
	if err != nil {
		return err
	}
	request.Header.Set("User-Agent", "subreq")
	response, err := (&http.Client{CheckRedirect: checkRedirect}).Do(request)
	if err != nil {
		return whyUnanswered(err)
	}
	defer response.Body.Close()
	switch code := response.StatusCode; {
	case code == http.StatusOK:
		return consume(watchedBody{response.Body, func() { watchdog.Reset(f.patience) }}, response.ContentLength)
	// A folder that gives no listing may also refuse to say that a file is missing.
	case code == http.StatusNotFound, code == http.StatusGone, code == http.StatusForbidden:
		return errMissing
	case code == http.StatusTooManyRequests, code >= http.StatusInternalServerError:
		return fmt.Errorf("%w (status %d)", errBusy, code)
	default:
		return fmt.Errorf("the server answers with status %d", code)
	}
}

func whyUnanswered(err error) error {
	// The caller names the address, without its secrets.
	if failure, ok := errors.AsType[*url.Error](err); ok {
		err = failure.Err
	}
	switch {
	case errors.Is(err, errMissing), errors.Is(err, errRedirect):
		return err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errCut
	}
	return fmt.Errorf("%w: %w", errUnreachable, err)
}

func checkRedirect(next *http.Request, earlier []*http.Request) error {
	const mostRedirects = 10
	asked, offered := mesh.YearInName(earlier[0].URL.Path), mesh.YearInName(next.URL.Path)
	isDescriptors := listedDescriptors.MatchString(path.Base(next.URL.Path))
	switch {
	case len(earlier) >= mostRedirects:
		return fmt.Errorf("%w in a circle", errRedirect)
	case earlier[0].URL.Scheme == "https" && next.URL.Scheme != "https":
		return fmt.Errorf("%w to an address that is not secure", errRedirect)
	// Another year's file must not be stored under this year's name.
	case isDescriptors && offered != asked:
		return errMissing
	}
	return nil
}

// watchedBody reports each sign of life, and marks the errors of the connection.
type watchedBody struct {
	io.Reader
	alive func()
}

func (b watchedBody) Read(p []byte) (int, error) {
	n, err := b.Reader.Read(p)
	b.alive()
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("%w (%s)", errCut, err.Error())
	}
	return n, err
}
