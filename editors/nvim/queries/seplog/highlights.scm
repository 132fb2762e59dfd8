; The general pattern for an identifier comes first, since the last match wins.

(identifier) @variable

(binding (identifier) @parameter @variable.parameter)
(field name: (identifier) @property)
(predicate name: (identifier) @function)
(spec name: (identifier) @function)
(call name: (identifier) @function)
((call name: (identifier) @function.builtin)
 (#match? @function.builtin "^(min|max|card|succ)$"))

(sort) @type.builtin
(number) @number
(string) @string
(comment) @comment
[(true) (false)] @boolean
[(nil) (emp) "∅"] @constant.builtin

["import" "pred" "spec" "base" "step" "expect" (guarded)] @keyword
["sat" "unsat"] @constant.builtin
["exists" "∃" "forall" "∀"] @keyword

["in" "notin" "subseteq" "subset" "supseteq" "supset" "union" "inter"] @keyword.operator

[
  "<==>" "⇔" "↔" "⟺" "==>" "⇒" "→" "⟹" "||" "∨" "&&" "∧" "!" "¬"
  "=" "!=" "≠" "<" "<=" "≤" "⩽" ">" ">=" "≥" "⩾" "∈" "∉" "⊆" "⊂" "⊇" "⊃"
  "+" "-" "−" "–" "∪" "\\" "∖" "*" "∗" "∩" "|->" "↦" "⟼"
] @operator

["(" ")" "{" "}"] @punctuation.bracket
["," ";" ":" "."] @punctuation.delimiter
