-- With the parser, every query loads and the highlighter runs.
T.run(function()
  vim.cmd("edit list.sl")
  assert(vim.treesitter.highlighter.active[vim.api.nvim_get_current_buf()], "no highlighter")
  local root = vim.treesitter.get_parser(0, "seplog"):parse()[1]:root()
  assert(not root:has_error())

  local get_query = vim.treesitter.query.get or vim.treesitter.query.get_query
  for _, file in ipairs(vim.api.nvim_get_runtime_file("queries/seplog/*.scm", true)) do
    assert(get_query("seplog", vim.fn.fnamemodify(file, ":t:r")), file)
  end

  local highlights, seen = get_query("seplog", "highlights"), {}
  for id, node in highlights:iter_captures(root, 0, 0, -1) do
    local text = (vim.treesitter.get_node_text or vim.treesitter.query.get_node_text)(node, 0)
    seen[text .. " " .. highlights.captures[id]:match("%a+")] = true
  end
  for _, capture in ipairs({ "pred keyword", "plseg function", "loc type", "3 number", "|-> operator" }) do
    assert(seen[capture], capture .. " is not in " .. vim.inspect(seen))
  end
  T.equal(T.notices, {})
end)
