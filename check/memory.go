package check

import (
	"iter"
	"slices"

	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/core/symbols"
	"sl-lsp/internal/text/ast"
)

// After an edit inside a large declaration, most of its nodes are the very ones
// that were checked before. So the checker records what blocks of siblings give,
// and replays a block if its nodes, its context and the meanings of its names
// are all the same. Only blocks without a finding are recorded.

// blockSize is about how many bytes of text a block covers.
const blockSize = 1000

// memory is what one version of a declaration leaves for the next. It is immutable.
type memory struct {
	blocks map[*ast.Node]*block // by their first node
	// The next version takes over the Vars of these, so that the logic of a block can be shared.
	parameters, existentials map[string]*variable
	mentions                 int // how many there were
	lookups                  []lookup
}

type block struct {
	nodes   []*ast.Node
	context context

	values   []*logic.Expr // one for each node, in an expression
	parts    []part        // in a heap formula
	mentions []symbols.Mention
}

// context is all that checking a node depends on, apart from names.
type context struct {
	list      ast.Kind
	isValue   bool
	holdsHeap bool // of the whole list
	position  position
	place     place
}

// recorder makes the memory of a declaration.
type recorder struct {
	recalled *memory
	recorded []*block // or replayed
	// unrepeatable counts the effects that a block cannot replay.
	unrepeatable int
	quantifiers  int                  // around the node that is being checked
	existentials map[string]*variable // the first of each name
}

// recall starts a recorder if the declaration is large. earlier may be nil.
func (c *checker) recall(earlier *memory) {
	if c.memory = earlier; c.kind == ast.Pred || length(c.decl.Root) < 2*blockSize {
		return
	}
	c.recalled = &memory{}
	if earlier != nil && !slices.ContainsFunc(earlier.lookups, func(l lookup) bool { return c.scope.resolve(l.reference, c.kind) != l.meaning }) {
		c.recalled = earlier
	}
	c.visible, c.existentials = make(map[string]*variable, len(c.recalled.parameters)), map[string]*variable{}
	c.mentions.entries = make([]symbols.Mention, 0, c.recalled.mentions+c.recalled.mentions/8)
}

// remember leaves a memory for the next version. A broken one passes on that
// of the last, since it lacks whatever follows its error.
func (c *checker) remember() {
	if c.decl.Broken() {
		return
	}
	if c.memory = nil; c.recalled == nil {
		return
	}
	c.memory = &memory{blocks: make(map[*ast.Node]*block, len(c.recorded)), parameters: c.visible, existentials: c.existentials, mentions: len(c.mentions.entries)}
	for _, b := range c.recorded {
		c.memory.blocks[b.nodes[0]] = b
	}
	for _, l := range c.lookups {
		if l.to == predicateName && !c.inGroup(l.meaning.unit) {
			c.memory.lookups = append(c.memory.lookups, l)
		}
	}
}

// length may subtract addresses, since both ends of a node were parsed together.
func length(n *ast.Node) int { return n.Span.End - n.Span.Start }

// unrecalled yields the indices of those children of list that have to be
// checked, and replays the others. If checking one gives a value, the caller
// stores it in values. Otherwise values is nil.
func (c *checker) unrecalled(list *ast.Node, values []*logic.Expr, holdsHeap bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		if c.recalled != nil && c.quantifiers == 0 && length(list) >= 2*blockSize {
			c.byBlocks(list, values, holdsHeap, yield)
			return
		}
		for i := 0; i < len(list.Kids) && yield(i); i++ {
		}
	}
}

func (c *checker) byBlocks(list *ast.Node, values []*logic.Expr, holdsHeap bool, check func(int) bool) {
	now := context{list.Kind, values != nil, holdsHeap, c.position, c.place}
	now.position.formula = nil
	kids, f := list.Kids, c.position.formula
	if values == nil {
		f.parts = slices.Grow(f.parts, len(kids))
	}
	if values == nil && list.Kind == ast.Product {
		c.atoms = slices.Grow(c.atoms, len(kids))
	}
	for first, end := 0, 0; first < len(kids); first = end {
		if b := c.recalled.blocks[kids[first]]; b != nil && b.context == now && c.replay(b, kids[first:]) {
			if end = first + len(b.nodes); values != nil {
				copy(values[first:], b.values)
			}
			continue
		}
		end = c.endOfBlock(kids, first)
		parts, mentions, before := len(f.parts), len(c.mentions.entries), c.effects()
		for i := first; i < end; i++ {
			if !check(i) {
				return
			}
		}
		if c.muted || c.strayed > 0 || c.effects() != before || values != nil && slices.Contains(values[first:end], nil) {
			continue
		}
		b := &block{nodes: slices.Clone(kids[first:end]), context: now}
		if b.parts, b.mentions = slices.Clone(f.parts[parts:]), slices.Clone(c.mentions.entries[mentions:]); values != nil {
			b.values = slices.Clone(values[first:end])
		}
		c.recorded = append(c.recorded, b)
	}
}

// effects grows with each one that keeps a block from being recorded. Another
// block is among them, or deep nesting would cost its square.
func (c *checker) effects() int {
	return c.failures + len(c.diagnostics) + c.unrepeatable + len(c.recorded)
}

// endOfBlock stops short of an earlier block, and leaves a large node to itself.
func (c *checker) endOfBlock(kids []*ast.Node, first int) int {
	end := first + 1
	for size := length(kids[first]); end < len(kids) && c.recalled.blocks[kids[end]] == nil; end++ {
		if size += length(kids[end]); size > blockSize {
			break
		}
	}
	return end
}

// replay has the effects of checking the first of some nodes, if those are b's
// and its variables are still the same. Otherwise it has only such effects as
// checking them will have anyway.
func (c *checker) replay(b *block, nodes []*ast.Node) bool {
	if c.strayed > 0 || len(nodes) < len(b.nodes) || !slices.Equal(nodes[:len(b.nodes)], b.nodes) {
		return false
	}
	mentioned, declared := len(c.mentions.entries), len(c.declared)
	for _, m := range b.mentions {
		switch symbol := m.Symbol; {
		case symbol.Kind == symbols.Predicate:
			c.resolve(symbol.Name, m.Span)
		case symbol.Kind != symbols.Variable:
		case symbol.Role != symbols.Quantified:
			v := c.visible[symbol.Name]
			if v == nil || v.Var != symbol.Var || v.faulty {
				c.mentions.entries, c.declared = c.mentions.entries[:mentioned], c.declared[:declared]
				return false
			}
			v.used, m.Symbol = true, &v.Symbol
		case m.Defines:
			c.declared = push(c.declared, &variable{Symbol: *symbol})
		}
		c.mention(m.Symbol, m.Span, m.Defines)
	}
	for _, p := range b.parts {
		if c.addPart(c.position.formula, p); p.Call != nil {
			c.calls = push(c.calls, callSite{p.node.Span, p.Call})
		}
	}
	c.recorded = append(c.recorded, b)
	return true
}

// varFor returns the Var of a new variable. Only the first of a name can be the
// earlier version's, so that no two binders share one.
func (c *checker) varFor(v *variable) *logic.Var {
	var earlier *variable
	switch {
	case c.recalled == nil:
	case v.Role == symbols.Parameter && c.visible[v.Name] == nil:
		earlier = c.recalled.parameters[v.Name]
	case v.Role == symbols.Existential && c.existentials[v.Name] == nil:
		earlier, c.existentials[v.Name] = c.recalled.existentials[v.Name], v
	}
	if earlier != nil && earlier.Sort == v.Sort {
		return earlier.Var
	}
	return &logic.Var{Name: v.Name, Sort: v.Sort}
}

// earlierMemory returns that of the last version of d: the same draft, or else
// one that an edit has replaced at the same offset. So none goes to two declarations.
func (f *File) earlierMemory(d *declaration, previous *File) *memory {
	if old := previous.units[d.placed.Draft]; old != nil {
		return old.memory
	}
	if d.placed.Segments == nil {
		return nil // it shares no nodes
	}
	for _, old := range previous.declarations {
		if old.placed.Offset == d.placed.Offset && old.Kind() == d.Kind() && !f.has(old.placed.Draft) {
			return old.unit.memory
		}
	}
	return nil
}

func (f *File) has(draft *ast.Draft) bool {
	return slices.ContainsFunc(f.declarations, func(d *declaration) bool { return d.placed.Draft == draft })
}
