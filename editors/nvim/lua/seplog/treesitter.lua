-- Highlights with tree-sitter where the parser has been built.
local M = {}

function M.parser_path()
  return vim.api.nvim_get_runtime_file("parser/seplog.*", false)[1]
end

function M.highlight()
  if not M.parser_path() then
    return
  end
  local ok, problem = pcall(vim.treesitter.start or function()
    vim.treesitter.highlighter.new(vim.treesitter.get_parser(0, "seplog"))
  end)
  if not ok then
    vim.notify_once("seplog: build the tree-sitter parser again (:help seplog-treesitter). " .. problem, vim.log.levels.WARN)
  end
end

return M
