vim.g.seplog = { settings = { decide = "onType" } }

T.run(function()
  T.open()
  T.type("10GImin(A) + 1 notin A && <Esc>")
  T.await(T.codes, "^unsat$")
end)
