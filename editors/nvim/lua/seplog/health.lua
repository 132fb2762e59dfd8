-- :checkhealth seplog
local compat = require("seplog.compat")

local report = compat.report

local M = {}

local function check_program(program)
  if vim.fn.executable(program) == 0 then
    report("error")(program .. " was not found", { "Put sl-lsp on the PATH, or set cmd in g:seplog" })
    return
  end
  local version = vim.trim(vim.fn.system({ program, "version" }))
  if vim.v.shell_error == 0 then
    report("ok")(("%s: %s"):format(vim.fn.exepath(program), version))
  else
    report("error")(("`%s version` failed: %s"):format(program, version), { "Check that it is sl-lsp" })
  end
end

function M.check()
  report("start")("seplog")
  local program = require("seplog.server").program()
  if program then
    check_program(program)
  end
  report("info")(#compat.clients() > 0 and "The server is running" or "The server starts when a .sl file is opened")

  if (vim.g.seplog or {}).filetype == false then
    report("info")(".sl files are left to other plugins. Use :setlocal filetype=seplog")
  else
    report("ok")(".sl files get the filetype seplog")
  end

  local parser = require("seplog.treesitter").parser_path()
  if parser then
    report("ok")("Highlighting uses " .. parser)
  else
    report("info")("Highlighting uses the syntax file. For tree-sitter, see :help seplog-treesitter")
  end
end

return M
