-- Runs the server's commands and shows their results in a floating window.
local compat = require("seplog.compat")
local lenses = require("seplog.lenses")

local M = {}

local function show(text, syntax)
  local lines = vim.split(text, "\n", { plain = true, trimempty = true })
  vim.lsp.util.open_floating_preview(lines, syntax, { border = "rounded", focus_id = "seplog" })
end

local function syntax_of(name, target)
  if name == "seplog.explain" then
    return "markdown"
  end
  return target.format == "latex" and "tex" or "seplog"
end

local function yank(text)
  vim.fn.setreg('"', text)
  if vim.o.clipboard ~= "" then
    vim.fn.setreg(vim.o.clipboard:find("unnamedplus") and "+" or "*", text)
  end
end

local function run(name, target, bufnr)
  local client = compat.clients(bufnr)[1]
  if not client then
    vim.notify("seplog: the server is not running. See :checkhealth seplog", vim.log.levels.ERROR)
    return
  end
  compat.request(client, "workspace/executeCommand", { command = name, arguments = { target } }, function(problem, text)
    if problem then
      vim.notify("seplog: " .. problem.message, vim.log.levels.WARN)
    elseif type(text) == "string" then
      if name == "seplog.copyClosure" then
        yank(text)
      end
      show(text, syntax_of(name, target))
    end
    -- Running a lens wipes it.
    lenses.refresh(bufnr)
  end, bufnr)
end

function M.run_at_cursor(name, format)
  local bufnr = vim.api.nvim_get_current_buf()
  local target = { uri = vim.uri_from_bufnr(bufnr), format = format }
  local client = compat.clients(bufnr)[1]
  if client and name ~= "seplog.decide" then
    target.position = vim.lsp.util.make_position_params(0, client.offset_encoding).position
  end
  run(name, target, bufnr)
end

--- What code lenses and code actions call for the commands that have a result.
M.handlers = {}
for _, name in ipairs({ "showModel", "showLemma", "showAbstraction", "copyClosure", "explain" }) do
  M.handlers["seplog." .. name] = function(command, context)
    run(command.command, command.arguments[1], context.bufnr)
  end
end

return M
