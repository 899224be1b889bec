package index

import "sort"

// keysPerBlock keys share their beginnings in one block. A look-up searches the
// blocks' first keys and then reads one block, so it touches few pages.
const keysPerBlock = 16

// dictionary is where a volume's keys are stored.
type dictionary struct {
	blocks                     int
	firstKeys, keys, addresses extent
}

func (v *Volume) firstKey(block int) []byte { return v.pages.item(v.firstKeys, v.blocks, block) }

// splitKeyStart takes the number with which a stored key starts. Shared is how many bytes it takes from the key before.
func (v *Volume) splitKeyStart(number int) (shared int, form addressForm) {
	if v.version < 3 {
		return number, formBeforeVersion3
	}
	return number >> formBits, addressForm(number & (1<<formBits - 1))
}

// soughtKey is the start of a key, with its [headOf].
type soughtKey struct {
	prefix string
	head   uint64
}

func (v *Volume) startsAfter(block int, sought soughtKey) bool {
	head := v.heads[block].Load()
	if head == 0 {
		head = headOf(v.firstKey(block))
		v.heads[block].Store(head)
	}
	if head != sought.head {
		return head > sought.head
	}
	return string(v.firstKey(block)) > sought.prefix
}

// lastBlockUpTo returns the last block of a range that does not start after a key, or else the first.
func (v *Volume) lastBlockUpTo(sought soughtKey, from, to int) int {
	return from + sort.Search(to-from-1, func(i int) bool { return v.startsAfter(from+i+1, sought) })
}

// appendAddresses adds the addresses that the sources stand at, in the shortest form that suits all.
func appendAddresses(out []byte, kind keyKind, sources []*source) ([]byte, Entry) {
	var entry Entry
	var addresses [maxVolumeSegments]address
	if kind.hasPositions() {
		entry.form = positional
	}
	for i, source := range sources {
		addresses[i] = readAddress(source.take(waitingForm.size()), waitingForm)
		entry.segments |= 1 << source.rank
		if addresses[i].count > 1 {
			entry.form |= counted
		}
	}
	for _, a := range addresses[:len(sources)] {
		out = a.append(out, entry.form)
	}
	return out, entry
}

// writeDictionary merges the keys of a volume's segments, each of which comes with its address.
func writeDictionary(w *pageWriter, segmentKeys [][]byte) dictionary {
	var firstKeys, keys table
	var previous, addresses []byte
	count, start := 0, w.size
	for key, sources := range mergeKeys(segmentKeys) {
		if count%keysPerBlock == 0 {
			w.section(addresses)
			firstKeys.add(key)
			keys.begin()
			keys.data, previous, addresses = appendNumber(keys.data, w.size-start), key, addresses[:0]
		}
		shared := 0
		for shared < min(len(key), len(previous)) && key[shared] == previous[shared] {
			shared++
		}
		var entry Entry
		addresses, entry = appendAddresses(addresses, keyKind(key[0]), sources)
		keys.data = appendNumber(keys.data, shared<<formBits|int(entry.form))
		keys.data = le.AppendUint16(appendText(keys.data, key[shared:]), uint16(entry.segments))
		previous = key
		count++
	}
	w.section(addresses)
	d := dictionary{blocks: groups(count, keysPerBlock), addresses: extent{start: start, size: w.size - start}}
	d.firstKeys, d.keys = firstKeys.write(w), keys.write(w)
	return d
}
