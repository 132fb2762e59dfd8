package workspace

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"sl-lsp/check"
	"sl-lsp/internal/text/ast"
	"sl-lsp/internal/text/limits"
	"sl-lsp/syntax"
)

// graph follows the imports below one file, and visits each file once.
type graph struct {
	root  string
	read  Reader
	nodes map[string]*node // by identity
	stack []*node          // the chain of imports that is being followed
	tried []string
}

type node struct {
	path, identity string
	parsed         *syntax.File // nil for the root, and if unreadable
	unreadable     error
	fault          error // of the imports below it
	height         int   // files in the longest chain that starts here; 0 until visited
}

func newGraph(root string, read Reader) *graph { return &graph{root: root, read: read} }

// follow returns a file that the root imports, and what is wrong with doing so.
func (g *graph) follow(path string) (*node, error) {
	if g.nodes == nil {
		root := &node{path: g.root, identity: Identity(g.root)}
		g.nodes, g.stack = map[string]*node{root.identity: root}, []*node{root}
	}
	n := g.node(path)
	if n.unreadable != nil {
		return n, n.unreadable
	}
	return n, g.visit(n)
}

func (g *graph) node(path string) *node {
	g.tried = append(g.tried, path)
	id := Identity(path)
	if g.nodes[id] == nil {
		n := &node{path: path, identity: id}
		n.parsed, n.unreadable = g.read(path)
		g.nodes[id] = n
	}
	return g.nodes[id]
}

// visit returns the first cycle or overlong chain through n.
func (g *graph) visit(n *node) error {
	if start := slices.Index(g.stack, n); start >= 0 {
		return cycle(g.stack[start:])
	}
	if n.height == 0 && len(g.stack) < limits.ImportDepth {
		g.stack = append(g.stack, n)
		n.height, n.fault = g.visitImports(n)
		g.stack = g.stack[:len(g.stack)-1]
	}
	if len(g.stack)+max(n.height, 1) > limits.ImportDepth {
		if n.fault == check.ErrImportDepth {
			n.height, n.fault = 0, nil // cut short, and a shorter way here may do
		}
		return check.ErrImportDepth
	}
	return n.fault
}

// visitImports passes over files that cannot be read. That is an error in n,
// but does no harm to those that import n.
func (g *graph) visitImports(n *node) (height int, fault error) {
	height = 1
	for _, decl := range n.parsed.Drafts() {
		if decl.Kind() != ast.Import || decl.Broken() {
			continue
		}
		path, err := Resolve(n.path, decl.Path().Text)
		if err != nil {
			continue
		}
		next := g.node(path)
		if next.unreadable != nil {
			continue
		}
		if fault = g.visit(next); fault == check.ErrImportDepth {
			return limits.ImportDepth, fault
		} else if fault != nil {
			return height, fault
		}
		height = max(height, next.height+1)
	}
	return height, nil
}

func cycle(chain []*node) error {
	names := make([]string, len(chain)+1)
	for i := range names {
		names[i] = filepath.Base(chain[i%len(chain)].path)
	}
	return fmt.Errorf("the imports form a cycle, %s; remove one of them", strings.Join(names, " → "))
}

// Identity is the same for all the paths of one file, so that symbolic links
// neither hide a cycle nor make a predicate clash with itself.
func Identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
