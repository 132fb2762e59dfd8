-- Without the parser, the syntax file highlights and the indent file indents.
T.run(function()
  vim.cmd("edit list.sl")
  vim.fn.append("$", {
    "",
    "struct Node(left, right: loc)",
    "",
    "def tree(x: loc) {",
    "  (x = nil && emp) ||",
    "  (exists l, r: loc.",
    "    x |-> (left: l, right: r) * tree(l) * tree(r))",
    "}",
    "",
    "lemma same(holds: loc) using other expect fails {",
    "  tree(holds)",
    "  ⊢ tree(holds)",
    "}",
  })
  for pattern, group in pairs({
    ["// A list"] = "seplogComment",
    ["^pred"] = "seplogKeyword",
    ["plseg"] = "seplogName",
    ["loc"] = "seplogSort",
    ["union"] = "seplogOperator",
    ["|->"] = "seplogOperator",
    ["min"] = "seplogBuiltin",
    ["3"] = "seplogNumber",
    ["^struct"] = "seplogKeyword",
    ["^def"] = "seplogKeyword",
    ["^lemma"] = "seplogKeyword",
    ["using"] = "seplogKeyword",
    ["fails"] = "seplogConstant",
    ["⊢"] = "seplogOperator",
    ["holds"] = "",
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
