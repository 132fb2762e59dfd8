if exists("b:did_indent")
  finish
endif
let b:did_indent = 1

setlocal autoindent expandtab shiftwidth=2 softtabstop=-1
setlocal indentexpr=SeplogIndent(v:lnum) indentkeys=0},0),!^F,o,O,0=step
let b:undo_indent = "setlocal autoindent< expandtab< shiftwidth< softtabstop< indentexpr< indentkeys<"

" One level for each open bracket, and one more for the lines that continue a rule.
function! SeplogIndent(lnum) abort
  call cursor(a:lnum, 1)
  let in_comment = 'getline(".")[:col(".") - 1] =~# "//"'
  let opening = searchpair('[{(]', '', '[})]', 'bnW', in_comment)
  if opening <= 0
    return 0
  endif
  let line = getline(a:lnum)
  if line =~# '^\s*[})]'
    return indent(opening)
  endif
  let rule = '^\s*\(base\|step\)\>'
  let continues = line !~# rule && match(getline(opening + 1, a:lnum - 1), rule) >= 0
  return indent(opening) + shiftwidth() * (continues ? 2 : 1)
endfunction
