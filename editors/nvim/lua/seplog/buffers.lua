-- Tells the server where each buffer is: in which repository, and under which name.
local compat = require("seplog.compat")

local M = {}

--- Returns the root of the repository that a buffer is in, or nil.
function M.root(bufnr)
  local name = vim.api.nvim_buf_get_name(bufnr)
  local folder = name ~= "" and vim.fn.fnamemodify(name, ":p:h") or nil
  -- In a worktree or a submodule .git is a file.
  while folder and not vim.loop.fs_stat(folder .. "/.git") do
    local parent = vim.fn.fnamemodify(folder, ":h")
    folder = parent ~= folder and parent or nil
  end
  return folder
end

--- Adds a buffer's repository to the workspace, so that a rename sees all of its files.
function M.add_folder(client, bufnr)
  local root = M.root(bufnr)
  client.workspace_folders = client.workspace_folders or {}
  for _, folder in ipairs(client.workspace_folders) do
    if folder.name == root then
      return
    end
  end
  if root then
    local folder = { uri = vim.uri_from_fname(root), name = root }
    table.insert(client.workspace_folders, folder)
    compat.notify(client, "workspace/didChangeWorkspaceFolders", { event = { added = { folder }, removed = {} } })
  end
end

--- Neovim has no way to attach a buffer again but to read it again.
local function reopen(bufnr)
  if not vim.api.nvim_buf_is_loaded(bufnr) or vim.bo[bufnr].modified then
    return
  end
  for _, client in ipairs(compat.clients(bufnr)) do
    compat.notify(client, "textDocument/didClose", { textDocument = { uri = vim.b[bufnr].seplog_uri } })
  end
  vim.api.nvim_buf_call(bufnr, function()
    local view = vim.fn.winsaveview()
    vim.cmd("silent edit")
    if vim.bo.filetype ~= "seplog" then
      vim.bo.filetype = "seplog" -- as the user had set it
    end
    vim.fn.winrestview(view)
  end)
end

--- Notes the URI under which the server gets to know the current buffer. Neovim goes
--- on without telling the server when a write gives the buffer a name, or another one.
function M.follow_name()
  vim.b.seplog_uri = vim.uri_from_bufnr(0)
  -- Naming a buffer deletes its own autocommands, so this one is global.
  vim.api.nvim_create_autocmd("BufWritePost", {
    group = vim.api.nvim_create_augroup("seplog_names", {}),
    callback = function()
      local bufnr = vim.api.nvim_get_current_buf()
      if vim.bo.filetype == "seplog" and vim.b.seplog_uri and vim.b.seplog_uri ~= vim.uri_from_bufnr(bufnr) then
        vim.schedule(function()
          reopen(bufnr)
        end)
      end
    end,
  })
end

return M
