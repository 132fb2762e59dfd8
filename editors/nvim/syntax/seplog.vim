" Highlighting for when the tree-sitter parser is not built.
if exists("b:current_syntax")
  finish
endif

syntax iskeyword @,48-57,_,',192-255

syntax keyword seplogKeyword guarded base step expect exists forall
syntax keyword seplogKeyword struct pred def spec lemma nextgroup=seplogName skipwhite
syntax keyword seplogImport import
syntax keyword seplogSort loc set int
syntax keyword seplogConstant emp nil true false sat unsat
syntax keyword seplogBuiltin min max card succ
syntax keyword seplogOperator in notin subseteq subset supseteq supset union inter

syntax match seplogName "\<\k\+\ze\s*("
" These are ordinary names outside a lemma's header.
syntax match seplogKeyword "\%()\_s*\)\@80<=\<using\>"
syntax match seplogConstant "\%(\<expect\_s\+\)\@80<=\%(holds\|fails\)\>"
syntax match seplogNumber "\<\d\+\>"
syntax match seplogKeyword "[∃∀]"
syntax match seplogConstant "∅"
syntax match seplogOperator "[-+*\\=<>!&|↦⇔↔⇒→∨∧¬≠≤≥∈∉⊆⊂⊇⊃−∪∖∗∩⟺⟹⩽⩾–⟼⊢]"
syntax region seplogString start=+"+ end=+"\|$+
syntax match seplogComment "//.*" contains=@Spell
syntax region seplogComment start="/\*" end="\*/" contains=@Spell
syntax sync ccomment seplogComment

highlight default link seplogKeyword Keyword
highlight default link seplogImport Include
highlight default link seplogSort Type
highlight default link seplogConstant Constant
highlight default link seplogBuiltin Special
highlight default link seplogOperator Operator
highlight default link seplogName Function
highlight default link seplogNumber Number
highlight default link seplogString String
highlight default link seplogComment Comment

let b:current_syntax = "seplog"
