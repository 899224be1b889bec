// Package eutils is a client of NCBI's E-utilities, for PubMed alone.
//
// The service fails in quiet ways: an error comes with status 200, a page is cut
// without a word, and a record is left out of a reply. Here an answer is complete
// or it is an error, and only complete ones are cached.
package eutils

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/subreq/subreq/internal/pause"
	"github.com/subreq/subreq/internal/plain"
)

// NCBI is the address of the real service.
const NCBI = "https://eutils.ncbi.nlm.nih.gov/entrez/eutils/"

// Options adjust a client. Package eval documents them.
type Options struct {
	URL, APIKey, Email string
	RequestsPerSecond  float64
	CacheDir           string
	Refresh            bool
	// Warn and Progress may be nil.
	Warn     func(message string)
	Progress func(Progress)
}

// Client asks one question at a time. It is not safe for concurrent use.
type Client struct {
	options Options
	http    *http.Client
	cache   *cache
	history history
	// interval is the least time from one request to the next.
	interval time.Duration
	next     time.Time
	requests int
	oldest   time.Time
	// progress is what was last reported, or zero between jobs.
	progress Progress
}

// New returns a client, and sends nothing.
func New(options Options) (*Client, error) {
	options.URL = strings.TrimSuffix(cmp.Or(options.URL, NCBI), "/") + "/"
	options.APIKey = strings.TrimSpace(options.APIKey)
	address, err := url.Parse(options.URL)
	if err != nil || !isPlainAddress(address) {
		// The address is not quoted, since it may hold a key.
		return nil, errors.New("the address of the E-utilities must be like " + NCBI + ", with no password and no parameters")
	}
	rate := options.RequestsPerSecond
	if !(rate > 0) {
		rate = allowedRate(options.APIKey)
	}
	// Requests that leave evenly may arrive closer together.
	const margin = 1.1
	c := &Client{options: options, interval: time.Duration(margin * float64(time.Second) / rate)}
	c.http = &http.Client{
		Timeout: 3 * time.Minute,
		// A redirect would hand the key to whoever it names.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	c.cache = openCache(options)
	return c, nil
}

func isPlainAddress(address *url.URL) bool {
	isWeb := address.Scheme == "http" || address.Scheme == "https"
	return isWeb && address.Host != "" && address.User == nil && address.RawQuery == ""
}

func allowedRate(key string) float64 {
	if key == "" {
		return 3
	}
	return 10
}

// Requests is how many have been sent.
func (c *Client) Requests() int { return c.requests }

// Date is when the oldest reply in use was received.
func (c *Client) Date() time.Time { return c.oldest }

// Caches reports whether replies are kept on disk.
func (c *Client) Caches() bool { return c.cache.usable() }

// Close ends the connections.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// Progress is how far a job has come. Package eval documents it.
type Progress struct {
	Stage                 string
	Done, Total, Requests int
}

// Report tells whoever watches how far a stage has come.
func (c *Client) Report(stage string, done, total int) {
	c.progress = Progress{Stage: stage, Done: done, Total: total, Requests: c.requests}
	if c.options.Progress != nil {
		c.options.Progress(c.progress)
	}
}

// EndJob completes the last stage, also if it failed.
func (c *Client) EndJob() {
	if p := c.progress; p.Done < p.Total {
		c.Report(p.Stage, p.Total, p.Total)
	}
	c.progress = Progress{}
}

func (c *Client) countRequest() {
	c.requests++
	if p := c.progress; p.Done < p.Total {
		c.Report(p.Stage, p.Done, p.Total)
	} else {
		c.Report("asking PubMed", 0, 1)
	}
}

// reader takes a reply apart, and fails for one that is not complete.
type reader func(body []byte) error

// cached reads the stored reply to a question, or else the one that ask gets, which it then stores.
func (c *Client) cached(question string, read reader, ask func() ([]byte, error)) error {
	body, date, found := c.cache.get(question)
	if !found || read(body) != nil {
		var err error
		if body, err = ask(); err != nil {
			return err
		}
		date = time.Now()
		c.cache.put(question, body, date)
	}
	if c.oldest.IsZero() || date.Before(c.oldest) {
		c.oldest = date
	}
	return nil
}

// failure is a request that got no usable reply.
type failure struct {
	cause error
	// attempts is how often such a request is worth sending in all.
	attempts int
	// wait is what the service asked for, if anything.
	wait time.Duration
}

func (f *failure) Error() string { return f.cause.Error() }
func (f *failure) Unwrap() error { return f.cause }

// With three requests a second, the pauses between six attempts add up to half a minute.
const attemptsWhenBusy, attemptsWhenFaulty, attemptsWhenUnreachable = 6, 3, 2

// send repeats a request, with growing pauses, until read accepts the reply.
func (c *Client) send(ctx context.Context, utility string, form url.Values, read reader) ([]byte, error) {
	const longestPause = 2 * time.Minute
	backOff := 3 * c.interval
	for attempt := 1; ; attempt++ {
		if err := pause.For(ctx, time.Until(c.next)); err != nil {
			return nil, err
		}
		body, failed := c.post(ctx, utility, form)
		if failed == nil {
			err := read(body)
			if err == nil {
				return body, nil
			}
			failed = &failure{cause: err, attempts: attemptsWhenFaulty}
		}
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case errors.Is(failed, errExpired) || failed.attempts == 1:
			return nil, fmt.Errorf("PubMed: %w", failed)
		case attempt >= failed.attempts || failed.wait > longestPause:
			return nil, fmt.Errorf("PubMed: %w (attempts: %d)", failed, attempt)
		}
		c.next = time.Now().Add(max(backOff, failed.wait))
		backOff *= 2
	}
}

// post sends every request by POST, which suits any length and keeps the key out of addresses and logs.
func (c *Client) post(ctx context.Context, utility string, form url.Values) ([]byte, *failure) {
	form = maps.Clone(form)
	form.Set("db", "pubmed")
	form.Set("tool", "subreq")
	if c.options.APIKey != "" {
		form.Set("api_key", c.options.APIKey)
	}
	if c.options.Email != "" {
		form.Set("email", c.options.Email)
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.options.URL+utility+".fcgi", strings.NewReader(form.Encode()))
	if err != nil {
		return nil, &failure{cause: err, attempts: 1}
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	c.countRequest()
	c.next = time.Now().Add(c.interval)
	response, err := c.http.Do(request)
	if err != nil {
		return nil, c.unanswered(err)
	}
	defer response.Body.Close()
	const largestReply = 256 << 20
	body, err := io.ReadAll(io.LimitReader(response.Body, largestReply))
	if c.options.APIKey != "" {
		// NCBI quotes the key in its refusals.
		body = []byte(strings.ReplaceAll(string(body), c.options.APIKey, "[key]"))
	}
	switch {
	case response.StatusCode != http.StatusOK:
		return nil, c.refusal(response, body)
	case err != nil:
		return nil, &failure{cause: fmt.Errorf("%w: %w", errCut, err), attempts: attemptsWhenBusy}
	}
	return body, nil
}

var errCut = errors.New("the reply is cut short or damaged")

func (c *Client) unanswered(err error) *failure {
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err
	}
	failed := &failure{cause: fmt.Errorf("no answer from %s: %w", c.options.URL, err), attempts: attemptsWhenFaulty}
	if network, ok := errors.AsType[*net.OpError](err); ok && network.Op == "dial" {
		failed.attempts = attemptsWhenUnreachable
	}
	return failed
}

func (c *Client) refusal(response *http.Response, body []byte) *failure {
	status := response.StatusCode
	failed := &failure{cause: fmt.Errorf("status %d %s%s", status, http.StatusText(status), gist(body)), attempts: 1}
	if status == http.StatusTooManyRequests || status >= http.StatusInternalServerError {
		failed.attempts = attemptsWhenBusy
	}
	if seconds, err := strconv.ParseUint(response.Header.Get("Retry-After"), 10, 31); err == nil {
		failed.wait = time.Duration(seconds) * time.Second
	}
	if status == http.StatusTooManyRequests && c.options.APIKey == "" {
		failed.cause = fmt.Errorf("%w; all who share your address share its rate, unless they have a key (NCBI_API_KEY)", failed.cause)
	}
	return failed
}

var markup = regexp.MustCompile(`<[^>]*>`)

// gist is the start of what a body says, after a colon.
func gist(body []byte) string {
	const mostRead, mostShown = 4096, 200
	text := plain.Line(strings.ToValidUTF8(markup.ReplaceAllString(string(body[:min(len(body), mostRead)]), " "), ""))
	if text == "" {
		return ""
	}
	return ": " + plain.Clip(text, mostShown)
}
