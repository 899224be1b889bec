//go:build !amd64 || purego

package kernel

// hasVectors is a variable so that tests can compare the two ways.
var hasVectors = false

func vectorAnd(_, _, _ []uint64) (done, count int)     { return 0, 0 }
func vectorAndNot(_, _, _ []uint64) (done, count int)  { return 0, 0 }
func vectorOr(_, _ []uint64) (done int)                { return 0 }
func vectorOrStored([]uint64, []byte) (done int)       { return 0 }
func vectorCount([]uint64) (done, count int)           { return 0, 0 }
func vectorCountStored([]byte) (done, count int)       { return 0, 0 }
func vectorNonZero([]uint64) (done int, filled uint64) { return 0, 0 }
