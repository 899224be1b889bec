package onefile

import "strings"

// unsafeInHTML are the characters that a browser changes in a script, or that could end it.
// A line feed is among them since tools turn it into CRLF.
const unsafeInHTML = "\x00\n\r<"

// asText writes data with the rest of ASCII as digits. That puts almost seven bits in a
// byte where base64 puts six, and browsers read it faster than text with other characters.
//
// A pair of digits holds 13 bits, the lowest first, and a 14th where that fits too.
func asText(data []byte) string {
	var digits []byte
	for character := range byte(128) {
		if strings.IndexByte(unsafeInHTML, character) < 0 {
			digits = append(digits, character)
		}
	}
	const narrow = 13
	base := len(digits)
	var text strings.Builder
	for held, heldBits := 0, 0; len(data) > 0 || heldBits > 0; {
		for ; heldBits <= narrow && len(data) > 0; heldBits, data = heldBits+8, data[1:] {
			held |= int(data[0]) << heldBits
		}
		width := narrow
		if held%(1<<narrow)+1<<narrow < base*base {
			width++
		}
		pair := held % (1 << width)
		text.Write([]byte{digits[pair/base], digits[pair%base]})
		held, heldBits = held>>width, heldBits-width
	}
	return text.String()
}
