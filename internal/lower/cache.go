package lower

import (
	"strings"
	"sync"

	"github.com/subreq/subreq/ast"
)

// mostCached bounds the plain headings that a cache holds, to some tens of megabytes.
const mostCached = 200_000

// Cache remembers the plain form of each heading. Exploding a broad one takes
// longer than most searches, and the same few come again and again. A cache is
// safe for concurrent use.
type Cache struct {
	thesaurus ast.Thesaurus

	mutex sync.Mutex
	plain map[headingKey]ast.Node
	size  int
}

type headingKey struct {
	name, qualifiers                                   string
	vocabulary                                         ast.Vocabulary
	explode, major, explodeQualifiers, publicationType bool
}

// NewCache returns an empty cache.
func NewCache(thesaurus ast.Thesaurus) *Cache {
	return &Cache{thesaurus: thesaurus, plain: map[headingKey]ast.Node{}}
}

// Plain is the function [Plain], but equal headings become one node, with no span.
func (c *Cache) Plain(roots ...ast.Node) []ast.Node {
	l := New(c.thesaurus)
	l.headings = c
	return l.all(roots, false)
}

func (c *Cache) heading(h *ast.Heading) ast.Node {
	key := headingKey{
		h.Name, strings.Join(h.Qualifiers, "\x00"), h.Vocabulary, h.Explode, h.Major, h.ExplodeQualifiers, h.PublicationType,
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	plain := c.plain[key]
	if plain == nil {
		if c.size > mostCached {
			c.plain, c.size = map[headingKey]ast.Node{}, 0
		}
		unplaced := *h
		unplaced.Span = ast.Span{}
		plain = Heading(&unplaced, c.thesaurus)
		c.plain[key] = plain
		c.size += 1 + len(ast.Children(plain))
	}
	return plain
}
