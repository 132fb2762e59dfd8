package syntax

/*
#include <stdbool.h>
#include <stdint.h>

// From tree-sitter's public C interface, which the Go binding compiles into the
// program but whose header it does not export. The cursor has room to spare,
// because its size differs between versions.
typedef struct { uint32_t context[4]; const void *id, *tree; } TSNode;
typedef struct { const void *tree, *id; uint32_t context[8]; } TSTreeCursor;
TSNode ts_tree_root_node(const void *tree);
bool ts_node_has_error(TSNode node);
uint16_t ts_node_symbol(TSNode node);
uint32_t ts_node_child_count(TSNode node);
uint32_t ts_node_descendant_count(TSNode node);
TSTreeCursor ts_tree_cursor_new(TSNode node);
void ts_tree_cursor_delete(TSTreeCursor *cursor);
TSNode ts_tree_cursor_current_node(const TSTreeCursor *cursor);
bool ts_tree_cursor_goto_first_child(TSTreeCursor *cursor);
bool ts_tree_cursor_goto_next_sibling(TSTreeCursor *cursor);
bool ts_tree_cursor_goto_parent(TSTreeCursor *cursor);

// A node with children. Nodes are numbered depth first, leaves included: this
// one is first, and those below it come before end. The other fields serve the walk.
typedef struct branch { uint32_t symbol, first, end, parent, unseen; } branch;

// Returns 0 if the tree has an error.
static uint32_t count_nodes(const void *tree) {
	TSNode root = ts_tree_root_node(tree);
	return ts_node_has_error(root) ? 0 : ts_node_descendant_count(root);
}

// Reports whether the branches fill room exactly.
static bool list_branches(const void *tree, branch *branches, uint32_t room) {
	TSNode node = ts_tree_root_node(tree);
	TSTreeCursor cursor = ts_tree_cursor_new(node);
	uint32_t count = 0, number = 0, open = 0;
	for (;; node = ts_tree_cursor_current_node(&cursor)) {
		uint32_t size = ts_node_descendant_count(node);
		if (size > 1) {
			if (count == room) break;
			// unseen counts the nodes below the children. Once it is 0, only leaves are left.
			uint32_t unseen = size - 1 - ts_node_child_count(node);
			branches[open].unseen -= size - 1;
			branches[count++] = (branch){ts_node_symbol(node), number, number + size, open, unseen};
			if (unseen > 0) {
				open = count - 1, number++;
				ts_tree_cursor_goto_first_child(&cursor);
				continue;
			}
		}
		for (number += size; branches[open].unseen == 0; open = branches[open].parent) {
			if (open == 0) {
				ts_tree_cursor_delete(&cursor);
				return count == room;
			}
			number = branches[open].end;
			ts_tree_cursor_goto_parent(&cursor);
		}
		ts_tree_cursor_goto_next_sibling(&cursor);
	}
	ts_tree_cursor_delete(&cursor);
	return false;
}
*/
import "C"

import (
	"reflect"
	"runtime"
	"slices"

	sitter "github.com/smacker/go-tree-sitter"
)

type branch = C.branch

// walk lists the branches of tree, depth first, in buffer if it is large enough.
//
// The binding's own cursor crosses from Go to C several times for each node and
// enters the node in a map, which costs twice as much as parsing. This crosses
// once, and passes over most leaves, since the sentence has them.
func walk(tree *sitter.Tree, leaves int, buffer []branch) []branch {
	pointer := reflect.ValueOf(tree.BaseTree).Elem().Field(0).UnsafePointer()
	defer runtime.KeepAlive(tree)
	count := int(C.count_nodes(pointer)) - leaves
	if count > 0 {
		buffer = slices.Grow(buffer[:0], count)[:count]
	}
	if count <= 0 || !C.list_branches(pointer, &buffer[0], C.uint32_t(count)) {
		panic("syntax: the grammar refuses what the reader accepts")
	}
	return buffer
}
