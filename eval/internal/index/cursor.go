package index

import (
	"iter"
	"strings"
)

// Cursor looks keys up in a volume's dictionary. It goes on from where it
// stands if it can, so it is quickest on selectors in the order of [Compare].
type Cursor struct {
	volume *Volume
	// No key that the cursor has passed comes after those that start with passed.
	passed string
	// key is empty before the first look-up and after the last key.
	key []byte
	// The key has at least so many bytes in common with the one before it.
	shared int
	entry  Entry

	block   int
	entries decoder
}

// Cursor returns a new cursor.
func (v *Volume) Cursor() *Cursor { return &Cursor{volume: v, key: make([]byte, 0, 128)} }

// Select yields the entries that a selector picks.
func (c *Cursor) Select(selector Selector) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		prefixes := []string{selector.prefix}
		if selector.pattern != nil {
			prefixes = c.stretches(selector.pattern)
		}
		for _, prefix := range prefixes {
			if !c.scan(prefix, &selector, yield) {
				return
			}
		}
	}
}

func (c *Cursor) scan(prefix string, selector *Selector, yield func(Entry) bool) bool {
	c.seek(prefix)
	var letters *letterFinder
	if !strings.Contains(prefix, string(selector.letters)) {
		letters = newLetterFinder(selector.letters)
	}
	// A word comes once for each of its fields, and is held to the pattern only once.
	fits := c.within(prefix) && selector.fits(c.key)
	for goesOn := c.within(prefix); goesOn; {
		if fits && selector.tags&(1<<c.entry.tag) != 0 && !yield(c.entry.withCount(c.volume)) {
			return false
		}
		if letters != nil && !c.entries.more() {
			c.enterNextWith(letters, prefix)
		} else {
			c.next()
		}
		goesOn = c.shared > len(prefix) || c.within(prefix)
		if goesOn && c.shared < len(c.key)-1 {
			fits = selector.fits(c.key)
		}
	}
	return true
}

// enterNextWith skips the blocks that lack some letters, but none that is past the keys with a prefix.
func (c *Cursor) enterNextWith(letters *letterFinder, prefix string) {
	v, block := c.volume, c.block+1
	for block+1 < v.blocks && hasPrefix(v.firstKey(block+1), prefix) && !letters.mayBeIn(v, block) {
		block++
	}
	c.enter(block)
}

// Text is the word or name of the entry that is being yielded.
func (c *Cursor) Text() string { return string(textOf(c.key)) }

func (c *Cursor) within(prefix string) bool {
	return len(c.key) > 0 && hasPrefix(c.key, prefix)
}

func hasPrefix(key []byte, prefix string) bool {
	return string(key[:min(len(key), len(prefix))]) == prefix
}

// seek moves to the first key that does not come before the prefix.
func (c *Cursor) seek(prefix string) {
	v, sought := c.volume, soughtKey{prefix, headOf(prefix)}
	switch {
	case prefix < c.passed || strings.HasPrefix(prefix, c.passed):
		c.enter(v.lastBlockUpTo(sought, 0, v.blocks))
	case c.isBefore(prefix):
		// Steps that double find a near block quickly, and a far one soon enough.
		from, step := c.block, 1
		for ; from+step < v.blocks && !v.startsAfter(from+step, sought); step *= 2 {
			from += step
		}
		if from > c.block {
			c.enter(v.lastBlockUpTo(sought, from, min(from+step, v.blocks)))
		}
	}
	for c.passed = prefix; c.isBefore(prefix); {
		c.next()
	}
}

func (c *Cursor) isBefore(prefix string) bool { return len(c.key) > 0 && string(c.key) < prefix }

// enter moves to the first key of a block.
func (c *Cursor) enter(block int) {
	v := c.volume
	c.key = c.key[:0]
	if block < v.blocks {
		c.block, c.key = block, append(c.key, v.firstKey(block)...)
		c.entries = decoder{data: v.pages.item(v.keys, v.blocks, block)}
		c.entry = Entry{addresses: c.entries.number()}
		c.next()
	}
	c.shared = 0
}

func (c *Cursor) next() {
	if !c.entries.more() {
		c.enter(c.block + 1)
		return
	}
	entry, entries := &c.entry, c.entries
	entry.addresses += entry.segments.Len() * entry.form.size()
	c.shared, entry.form = c.volume.splitKeyStart(entries.number())
	c.key = append(c.key[:c.shared], entries.bytes()...)
	entry.segments, entry.tag = Segments(le.Uint16(entries.take(numberSize))), c.key[len(c.key)-1]
	c.entries.at = entries.at
}
