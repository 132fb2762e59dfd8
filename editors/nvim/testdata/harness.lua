-- What the cases share. A case runs before plugins load, and hands its steps to T.run.
T = { notices = {}, patience = 60000 }

function vim.notify(message)
  table.insert(T.notices, message)
end

function T.run(steps)
  vim.api.nvim_create_autocmd("VimEnter", {
    callback = vim.schedule_wrap(function()
      local ok, problem = xpcall(function()
        steps()
        T.equal(vim.v.errmsg, "")
      end, debug.traceback)
      io.stdout:write(ok and "case passed\n" or problem .. "\n" .. vim.inspect({ T.notices, T.codes(), T.lenses(), T.float() }))
      vim.cmd(ok and "qall!" or "cquit!")
    end),
  })
end

function T.equal(got, want)
  assert(vim.deep_equal(got, want), ("got %s, want %s"):format(vim.inspect(got), vim.inspect(want)))
end

--- Waits until the text that `look` returns matches a Lua pattern.
function T.await(look, pattern)
  assert(vim.wait(T.patience, function()
    return look():find(pattern) ~= nil
  end, 10), ("%q never matched %q"):format(look(), pattern))
end

function T.type(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, true, true), "xt", false)
end

function T.text(bufnr)
  return table.concat(vim.api.nvim_buf_get_lines(bufnr or 0, 0, -1, false), "\n")
end

function T.codes()
  return table.concat(vim.tbl_map(function(diagnostic)
    return diagnostic.code or diagnostic.user_data.lsp.code
  end, vim.diagnostic.get(0)), " ")
end

--- Returns the virtual text that some namespaces put on the screen.
local function virtual_text(namespaces)
  local pieces = {}
  for _, id in ipairs(namespaces) do
    for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, id, 0, -1, { details = true })) do
      for _, line in ipairs(vim.list_extend({ mark[4].virt_text or {} }, mark[4].virt_lines or {})) do
        for _, chunk in ipairs(line) do
          table.insert(pieces, chunk[1])
        end
      end
    end
  end
  return table.concat(pieces)
end

function T.lenses()
  vim.cmd("redraw") -- 0.12 places lenses only when it draws their lines
  local namespaces = {}
  for name, id in pairs(vim.api.nvim_get_namespaces()) do
    if name:find("codelens") then
      table.insert(namespaces, id)
    end
  end
  return virtual_text(namespaces)
end

--- Returns the text of the diagnostics that shows beside the code.
function T.inline()
  return virtual_text(vim.tbl_values(vim.tbl_map(function(namespace)
    return namespace.user_data.virt_text_ns
  end, vim.diagnostic.get_namespaces())))
end

local function floating_window()
  return vim.tbl_filter(function(window)
    return vim.api.nvim_win_get_config(window).relative ~= ""
  end, vim.api.nvim_list_wins())[1]
end

function T.float()
  local window = floating_window()
  return window and T.text(vim.api.nvim_win_get_buf(window)) or ""
end

function T.close_float()
  vim.api.nvim_win_close(floating_window(), true)
end

function T.notice()
  return table.concat(T.notices, "\n")
end

--- Opens the sample and waits for its verdict.
function T.open()
  vim.cmd("edit list.sl")
  T.await(T.lenses, "%f[%a]sat")
end

--- Makes vim.ui.select pick the first item whose label matches a pattern.
function T.choose(pattern)
  vim.ui.select = function(items, options, on_choice)
    on_choice(vim.tbl_filter(function(item)
      return options.format_item(item):find(pattern) ~= nil
    end, items)[1])
  end
end
