-- Configures sl-lsp, and starts it where Neovim does not.
local buffers = require("seplog.buffers")
local commands = require("seplog.commands")
local compat = require("seplog.compat")
local lenses = require("seplog.lenses")

local M = {}

local function options()
  return vim.g.seplog or {}
end

--- 0.11 shows no diagnostic's text unless asked to.
local function show_diagnostics_inline(client)
  local global = vim.diagnostic.config()
  if compat.has_lsp_config and options().inline ~= false and not (global.virtual_text or global.virtual_lines) then
    vim.diagnostic.config({ virtual_text = true }, vim.lsp.diagnostic.get_namespace(client.id))
  end
end

--- Later versions do this for every server.
local function set_defaults(bufnr)
  local omnifunc = vim.bo[bufnr].omnifunc
  if not compat.has_lsp_config and (omnifunc == "" or omnifunc == "v:lua.vim.lsp.omnifunc") then
    vim.bo[bufnr].omnifunc = "v:lua.require'seplog.completion'.omnifunc"
  end
  if vim.fn.has("nvim-0.10") == 1 then
    return
  end
  vim.bo[bufnr].tagfunc = "v:lua.vim.lsp.tagfunc"
  if vim.fn.maparg("K", "n") == "" then
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = bufnr, desc = "Hover" })
  end
end

--- Neovim 0.9 and later highlight semantic tokens by these groups.
local function tell_parameters_apart()
  if vim.fn.has("nvim-0.9") == 1 then
    vim.cmd("highlight default link @lsp.mod.destination.seplog Constant")
    vim.cmd("highlight default link @lsp.mod.static.seplog Special")
  end
end

--- Before 0.11 the plugin starts the server itself, one for all buffers.
local own_client_id

--- Neovim's own way to stop a server by force.
local sigterm = 15

local function on_exit(code, signal, client_id)
  own_client_id = nil
  vim.schedule(function()
    lenses.clear(client_id)
    if code ~= 0 or (signal ~= 0 and signal ~= sigterm) then
      local advice = "seplog: the server has stopped. :edit starts it again, and %s may say why"
      vim.notify(advice:format(require("vim.lsp.log").get_filename()), vim.log.levels.ERROR)
    end
  end)
end

--- From 0.11 on these are merged over Neovim's defaults and the user's
--- vim.lsp.config("*"), so they must hold nothing but the plugin's own.
local function capabilities()
  local all = compat.has_lsp_config and {} or vim.lsp.protocol.make_client_capabilities()
  -- Neovim shows Markdown's backslash escapes, or hides the underscore of φ_P.
  all.experimental = { seplog = { status = true, showsResults = true, lemmas = true, plainText = true } }
  return all
end

function M.on_attach(client, bufnr)
  if not compat.has_lsp_config then
    buffers.add_folder(client, bufnr)
  end
  set_defaults(bufnr)
  show_diagnostics_inline(client)
  tell_parameters_apart()
  lenses.attach(bufnr)
end

function M.config()
  return {
    name = "seplog",
    cmd = options().cmd or { "sl-lsp" },
    filetypes = { "seplog" },
    root_markers = { ".git" },
    settings = { seplog = options().settings or vim.empty_dict() },
    init_options = options().settings,
    capabilities = capabilities(),
    commands = commands.handlers,
    handlers = { ["seplog/status"] = lenses.on_status },
    on_exit = on_exit,
  }
end

--- Returns the program that the configuration runs, or nil if it names none.
function M.program()
  local cmd = (compat.has_lsp_config and vim.lsp.config.seplog or M.config()).cmd
  return type(cmd) == "table" and cmd[1] or nil
end

local function start()
  local config = M.config()
  config.root_dir = buffers.root(0)
  config.on_attach = M.on_attach
  return vim.lsp.start_client(config)
end

--- Connects the current buffer to the server, or says why it cannot be.
function M.attach()
  buffers.follow_name()
  local program = M.program()
  if program and vim.fn.executable(program) == 0 then
    vim.notify_once(("seplog: %s was not found. Put it on the PATH, or see :help g:seplog"):format(program), vim.log.levels.WARN)
  elseif not compat.has_lsp_config and vim.bo.buftype == "" then
    own_client_id = own_client_id or start()
    if own_client_id then
      vim.lsp.buf_attach_client(0, own_client_id)
    end
  end
end

return M
