-- A rename in a second repository reaches its importers.
T.run(function()
  vim.fn.mkdir("first/.git", "p")
  vim.fn.mkdir("second/users", "p")
  vim.fn.writefile({ "gitdir: elsewhere" }, "second/.git")
  vim.fn.writefile(vim.fn.readfile("list.sl"), "first/list.sl")
  vim.fn.writefile(vim.fn.readfile("list.sl"), "second/list.sl")
  vim.fn.writefile({ 'import "../list.sl"', "spec s(x: loc, A: set) { plseg(x, A; x, A) }" }, "second/users/user.sl")
  for _, repository in ipairs({ "first", "second" }) do
    vim.cmd("edit " .. repository .. "/list.sl")
    T.await(T.lenses, "%f[%a]sat")
  end

  T.type("2G^w")
  vim.lsp.buf.rename("run")
  T.await(T.text, "pred run")
  T.await(function()
    local user = vim.fn.bufnr("user.sl")
    return user > 0 and T.text(user) or ""
  end, "{ run%(")
  assert(T.text(vim.fn.bufnr("first/list.sl")):find("pred plseg"), "the first repository was changed")
end)
