package check

import (
	"sl-lsp/internal/core/logic"
	"sl-lsp/internal/text/ast"
)

// A chain of operators is flat in the source, however long, but the logic's
// operators take two arguments. Up to this many operands a chain keeps the shape
// that it is written in. A longer one is regrouped into a shallow tree of the
// same meaning, so that later layers can recurse on it.
const shortChain = 16

// associate joins values with an associative operator.
func associate(op logic.Op, values []*logic.Expr) *logic.Expr {
	if len(values) == 1 {
		return values[0]
	}
	split := splitOf(values)
	return logic.New(op, associate(op, values[:split]), associate(op, values[split:]))
}

func splitOf(values []*logic.Expr) int {
	if len(values) <= shortChain {
		return len(values) - 1
	}
	return len(values) / 2
}

// sum builds values[0] ops[0] values[1] …, where each operator is + or -.
func sum(values []*logic.Expr, ops []ast.Operator) *logic.Expr {
	return signedSum(values, ops, ast.OpAdd)
}

// signedSum takes plus as the operator that adds: in a - (b + c), which stands
// for a - b - c, that is the minus.
func signedSum(values []*logic.Expr, ops []ast.Operator, plus ast.Op) *logic.Expr {
	if len(values) == 1 {
		return values[0]
	}
	split, op := splitOf(values), logic.OpSub
	if ops[split-1].Op == plus {
		op = logic.OpAdd
	}
	return logic.New(op, signedSum(values[:split], ops[:split-1], plus), signedSum(values[split:], ops[split:], ops[split-1].Op))
}

// unionsAndDifferences builds values[0] ops[0] values[1] …, where each operator
// is union or \. It gathers runs of one operator, since A \ B \ C is
// A \ (B union C), and also returns how many runs it made.
func unionsAndDifferences(values []*logic.Expr, ops []ast.Operator) (*logic.Expr, int) {
	result, runs := values[0], 0
	for start := 0; start < len(ops); runs++ {
		end := start + 1
		for len(values) > shortChain && end < len(ops) && ops[end].Op == ops[start].Op {
			end++
		}
		op := logic.OpUnion
		if ops[start].Op == ast.OpDiff {
			op = logic.OpDiff
		}
		result = logic.New(op, result, associate(logic.OpUnion, values[start+1:end+1]))
		start = end
	}
	return result, runs
}

// implication builds values[0] ==> values[1] ==> …, which groups to the right.
func implication(values []*logic.Expr) *logic.Expr {
	last := len(values) - 1
	switch {
	case last == 0:
		return values[0]
	case len(values) > shortChain:
		return logic.New(logic.OpImplies, logic.New(logic.OpAnd, values[:last]...), values[last])
	}
	return logic.New(logic.OpImplies, values[0], implication(values[1:]))
}
