package atomicfile

import (
	"context"
	"errors"
	"time"

	"github.com/subreq/subreq/internal/pause"
)

var errHeld = errors.New("another writer has the lock")

// Lock keeps other callers of Lock, in any process, from an existing file until unlock is
// called or the process ends. It is no hindrance to readers, nor to replacing the file.
// If it has to wait, it first calls waiting.
func Lock(ctx context.Context, path string, waiting func()) (unlock func(), err error) {
	for first := true; ; first = false {
		unlock, err = tryLock(path)
		if !errors.Is(err, errHeld) {
			return unlock, err
		}
		if first {
			waiting()
		}
		// A call that blocks could not be interrupted.
		if err := pause.For(ctx, 50*time.Millisecond); err != nil {
			return nil, err
		}
	}
}
