-- Omni completion inserts symbols and templates, and no line break as a NUL.

--- Types some keys, completes, chooses from the menu if told how, and leaves Insert mode.
local function complete(keys, pattern, choice)
  local timer, deadline = vim.loop.new_timer(), os.time() + T.patience / 1000
  timer:start(10, 10, vim.schedule_wrap(function()
    if choice and vim.fn.pumvisible() == 1 then
      vim.api.nvim_input(choice)
      choice = nil
    elseif not timer:is_closing() and (T.text():find(pattern) or os.time() > deadline) then
      timer:close()
      vim.api.nvim_input("<Esc>")
    end
  end))
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys .. "<C-x><C-o>", true, true, true), "xt!", false)
  assert(T.text():find(pattern), T.text())
end

T.run(function()
  vim.o.completeopt = "menu"
  T.open()
  complete("10GIA \\cu", "A ∪")
  T.type("a B = A && <Esc>")
  -- Versions with snippets insert a template's label first, and expand it when it is accepted.
  if vim.fn.has("nvim-0.11") == 0 then
    vim.o.completeopt = "menu,noinsert"
    complete("Gopre", "\npred lseg", "<C-n><C-y>")
    vim.cmd("write")
    T.equal(vim.fn.readfile("list.sl"), vim.split(T.text(), "\n")) -- readfile gives a NUL as a line break
    assert(T.text():find("\npred lseg[^\n]* step [^\n]*}$"), T.text())
  end
end)
