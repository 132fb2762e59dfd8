-- A dead server leaves no verdict behind, and :edit starts another.
T.run(function()
  T.open()
  local server = vim.api.nvim_get_proc_children(vim.fn.getpid())[1]
  vim.loop.kill(server, "sigkill")
  T.await(T.notice, "the server has stopped. :edit starts it again")
  T.equal(T.lenses(), "")

  T.open()
  T.type("10GImin(A) + 1 notin A && <Esc>")
  vim.cmd("write")
  T.await(T.codes, "^unsat$")
end)
