; The general pattern for an identifier comes first, since the last match wins.

(identifier) @variable

(binding (identifier) @parameter @variable.parameter)
(field name: (identifier) @property)
(predicate name: (identifier) @function)
(definition name: (identifier) @function)
(spec name: (identifier) @function)
(lemma name: (identifier) @function)
(using (identifier) @function)
(struct name: (identifier) @type)
(struct (parameters (parameter_group (binding (identifier) @property))))
(call name: (identifier) @function)
((call name: (identifier) @function.builtin)
 (#match? @function.builtin "^(min|max|card|succ)$"))

(sort) @type.builtin
(number) @number
(string) @string
(comment) @comment
[(true) (false)] @boolean
[(nil) (emp) "∅"] @constant.builtin

["import" "struct" "pred" "def" "spec" "lemma" "base" "step" "using" "expect" (guarded)] @keyword
["sat" "unsat" "holds" "fails"] @constant.builtin
["exists" "∃" "forall" "∀"] @keyword

["in" "notin" "subseteq" "subset" "supseteq" "supset" "union" "inter"] @keyword.operator

[
  "<==>" "⇔" "↔" "⟺" "==>" "⇒" "→" "⟹" "||" "∨" "&&" "∧" "!" "¬"
  "=" "!=" "≠" "<" "<=" "≤" "⩽" ">" ">=" "≥" "⩾" "∈" "∉" "⊆" "⊂" "⊇" "⊃"
  "+" "-" "−" "–" "∪" "\\" "∖" "*" "∗" "∩" "|->" "↦" "⟼" "|-" "⊢"
] @operator

["(" ")" "{" "}"] @punctuation.bracket
["," ";" ":" "."] @punctuation.delimiter
