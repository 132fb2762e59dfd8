package syntax

/*
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// From tree-sitter's public C interface, which the Go binding compiles into the
// program but whose header it does not export. The cursor has room to spare,
// because its size differs between versions.
typedef struct { uint32_t context[4]; const void *id, *tree; } TSNode;
typedef struct { const void *tree, *id; uint32_t context[8]; } TSTreeCursor;
TSNode ts_tree_root_node(const void *tree);
bool ts_node_has_error(TSNode node);
uint16_t ts_node_symbol(TSNode node);
TSTreeCursor ts_tree_cursor_new(TSNode node);
void ts_tree_cursor_delete(TSTreeCursor *cursor);
TSNode ts_tree_cursor_current_node(const TSTreeCursor *cursor);
bool ts_tree_cursor_goto_first_child(TSTreeCursor *cursor);
bool ts_tree_cursor_goto_next_sibling(TSTreeCursor *cursor);
bool ts_tree_cursor_goto_parent(TSTreeCursor *cursor);

enum { has_children = 0x8000, end_of_children = 0xffff };

// Returns how many events there are, of which at most room are written, or 0 if the tree has an error.
static size_t list_events(const void *tree, uint16_t *events, size_t room) {
	TSNode root = ts_tree_root_node(tree);
	if (ts_node_has_error(root)) return 0;
	TSTreeCursor cursor = ts_tree_cursor_new(root);
	size_t count = 0, depth = ts_tree_cursor_goto_first_child(&cursor);
	while (depth > 0) {
		uint16_t symbol = ts_node_symbol(ts_tree_cursor_current_node(&cursor));
		bool entered = ts_tree_cursor_goto_first_child(&cursor);
		if (count++ < room) events[count - 1] = entered ? symbol | has_children : symbol;
		depth += entered;
		while (!entered && !ts_tree_cursor_goto_next_sibling(&cursor) && --depth > 0) {
			ts_tree_cursor_goto_parent(&cursor);
			if (count++ < room) events[count - 1] = end_of_children;
		}
	}
	ts_tree_cursor_delete(&cursor);
	return count;
}
*/
import "C"

import (
	"reflect"
	"runtime"
	"slices"

	sitter "github.com/smacker/go-tree-sitter"
)

// event is a step of a depth-first walk: the symbol of a node, marked if the
// node has children, or the end of a node's children.
type event uint16

const (
	hasChildren   event = C.has_children
	endOfChildren event = C.end_of_children
)

// walk lists the nodes below the root of tree, in buffer if it is large enough.
//
// The binding's own cursor crosses from Go to C several times for each node and
// enters the node in a map, which costs twice as much as parsing. This crosses once.
func walk(tree *sitter.Tree, buffer []event, expected int) []event {
	pointer := reflect.ValueOf(tree.BaseTree).Elem().Field(0).UnsafePointer()
	defer runtime.KeepAlive(tree)
	for {
		buffer = slices.Grow(buffer[:0], expected)[:expected]
		count := int(C.list_events(pointer, (*C.uint16_t)(&buffer[0]), C.size_t(len(buffer))))
		if count == 0 {
			panic("syntax: the grammar refuses what the reader accepts")
		}
		if count <= len(buffer) {
			return buffer[:count]
		}
		expected = count
	}
}
