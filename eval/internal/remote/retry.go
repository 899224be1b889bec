package remote

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/subreq/subreq/internal/pause"
)

const (
	// A busy or restarting cluster gets this many tries, with pauses that double: 25 s in all.
	mostTries  = 9
	firstPause = 100 * time.Millisecond
	// A server that has never answered is more likely the wrong one.
	mostTriesAtFirst = 4
)

func isBusy(err error) bool {
	return hasStatus(err, http.StatusTooManyRequests, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout)
}

// untypedDrops are the words of errors for which net/http exports no type.
var untypedDrops = []string{"server closed idle connection", "server sent GOAWAY", "client connection lost", "stream error: "}

// isDropped reports whether a connection ended before the whole answer had come.
func isDropped(err error) bool {
	if _, answered := errors.AsType[*refusal](err); answered || err == nil {
		return false
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) || failedTo(err, "read", "write", "readfrom") {
		return true
	}
	return slices.ContainsFunc(untypedDrops, func(words string) bool { return strings.Contains(err.Error(), words) })
}

func failedTo(err error, operations ...string) bool {
	failure, onNetwork := errors.AsType[*net.OpError](err)
	return onNetwork && slices.Contains(operations, failure.Op)
}

// triesFor is how often in all a request is sent that fails in this way.
func (c *client) triesFor(err error) int {
	isKnown := c.server.hasAnswered.Load()
	switch {
	case isBusy(err), isKnown && isDropped(err), isKnown && failedTo(err, "dial"):
		return mostTries
	case isDropped(err):
		return mostTriesAtFirst
	}
	return 1
}

// withRetries repeats an attempt for as long as it finds the cluster busy, or loses its connection.
func (c *client) withRetries(ctx context.Context, attempt func() error) error {
	for try, backOff := 1, firstPause; ; try, backOff = try+1, 2*backOff {
		err := attempt()
		tries := c.triesFor(err)
		switch {
		case tries == 1:
			return err
		case try >= tries:
			return c.givingUp(try, err)
		}
		if pause.For(ctx, backOff/2+rand.N(backOff)) != nil {
			return fmt.Errorf("%w, after: %w", ctx.Err(), err)
		}
	}
}

func (c *client) givingUp(tries int, err error) error {
	if !isDropped(err) {
		return fmt.Errorf("gave up after %d tries: %w", tries, err)
	}
	advice := ""
	if !c.server.hasAnswered.Load() && strings.HasPrefix(c.address, "http:") {
		advice = "; the server may want https"
	}
	return fmt.Errorf("gave up after %d tries: the connection was dropped: %w%s", tries, err, advice)
}
