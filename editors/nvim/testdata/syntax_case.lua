-- Without the parser, the syntax file highlights and the indent file indents.
T.run(function()
  vim.cmd("edit list.sl")
  for pattern, group in pairs({
    ["// A list"] = "seplogComment",
    ["^pred"] = "seplogKeyword",
    ["plseg"] = "seplogName",
    ["loc"] = "seplogSort",
    ["union"] = "seplogOperator",
    ["|->"] = "seplogOperator",
    ["min"] = "seplogBuiltin",
    ["3"] = "seplogNumber",
    ["S'"] = "",
  }) do
    local at = vim.fn.searchpos(pattern, "cnw")
    T.equal({ pattern, vim.fn.synIDattr(vim.fn.synID(at[1], at[2], true), "name") }, { pattern, group })
  end

  local original = T.text()
  vim.cmd("%left")
  T.type("gg=G")
  T.equal(T.text(), original)
end)
