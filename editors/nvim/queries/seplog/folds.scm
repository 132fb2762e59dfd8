[(predicate) (definition) (spec) (lemma) (step_rule) (comment)] @fold
