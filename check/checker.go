package check

import "sl-lsp/internal/ast"

func checkUnit(decl *ast.Decl, _ *scope) *unit {
	return &unit{kind: decl.Kind(), key: func() string { return "" }}
}
