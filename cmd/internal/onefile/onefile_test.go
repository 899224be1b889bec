package onefile

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// The browser tests of cmd/subreq unpack the program and run it.

func TestAnyBytesStayWithinTheirScript(t *testing.T) {
	var data []byte
	for pair := range 1 << 16 {
		data = append(data, byte(pair>>8), byte(pair))
	}
	isBeyondASCII := func(r rune) bool { return r >= utf8.RuneSelf }
	text := asText(data)
	if strings.ContainsFunc(text, isBeyondASCII) || strings.ContainsAny(text, "\x00\n\r<") || len(text) > len(data)*7/6 {
		t.Errorf("%d bytes give %d, which are unsafe or too many", len(data), len(text))
	}
}

func TestThePolicyAllowsOnlyOneAddress(t *testing.T) {
	parts := &Parts{}
	file, err := parts.File("http://127.0.0.1:1/eutils/")
	if err != nil || !strings.Contains(string(file), "connect-src http://127.0.0.1:1/eutils/;") || strings.Contains(string(file), `="/`) {
		t.Errorf("the file links to a server, or lacks its policy: %v\n%.600s", err, file)
	}
	for _, address := range []string{"", "*", "http://*/", "http://127.0.0.1:1/eutils", "http://127.0.0.1:1/ http://127.0.0.1:2/", "file:///a/"} {
		if _, err := parts.File(address); err == nil {
			t.Errorf("%q is taken", address)
		}
	}
}

func TestAFileThatIsTooLargeIsRefused(t *testing.T) {
	if _, err := (&Parts{program: make([]byte, MostBytes*7/8)}).File("http://127.0.0.1:1/"); err == nil {
		t.Error("no error")
	}
}
