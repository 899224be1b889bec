package index

// letterFinder tells whether a block of keys has a run of letters, without putting the keys
// together. That spares a pattern such as "*occlus*" most of the dictionary.
//
// It uses the shift-and method: bit i of a state says that the last i+1 bytes are the first of the run.
type letterFinder struct {
	// places has, for each byte, a bit for each place in the run where it stands.
	places [256]uint8
	whole  uint8
	// states has the state after each number of bytes of the current key.
	states []uint8
}

func newLetterFinder(letters []byte) *letterFinder {
	const mostLetters = 8
	f := &letterFinder{}
	for place, letter := range letters[:min(len(letters), mostLetters)] {
		f.whole = 1 << place
		f.places[letter] |= f.whole
	}
	return f
}

// mayBeIn reports whether a key of the block has the start of the run.
func (f *letterFinder) mayBeIn(v *Volume, block int) bool {
	entries := decoder{data: v.pages.item(v.keys, v.blocks, block)}
	entries.number()
	f.states = append(f.states[:0], 0)
	states, seen := f.states, uint8(0)
	for added := v.firstKey(block); ; {
		state := states[len(states)-1]
		for _, b := range added {
			state = (state<<1 | 1) & f.places[b]
			states, seen = append(states, state), seen|state
		}
		if !entries.more() {
			f.states = states
			return seen&f.whole != 0
		}
		shared, _ := v.splitKeyStart(entries.number())
		states, added = states[:shared+1], entries.bytes()
		entries.take(numberSize)
	}
}
