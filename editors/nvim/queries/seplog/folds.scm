[(predicate) (spec) (step_rule) (comment)] @fold
