// Package pause waits between attempts.
package pause

import (
	"context"
	"time"
)

// For returns after a time, or sooner with the error of a context that is done.
func For(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
	case <-time.After(duration):
	}
	return ctx.Err()
}
