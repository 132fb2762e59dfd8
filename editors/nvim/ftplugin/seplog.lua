if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = "// %s"
vim.bo.comments = "s1:/*,mb:*,ex:*/,://"
vim.opt_local.iskeyword:append("'")
vim.bo.suffixesadd = ".sl"

local undo = { "setlocal commentstring< comments< iskeyword< suffixesadd<" }

local function command(name, server_command, description, format)
  vim.api.nvim_buf_create_user_command(0, name, function()
    require("seplog.commands").run_at_cursor(server_command, format)
  end, { desc = description })
  table.insert(undo, "delcommand -buffer " .. name)
end

command("SeplogModel", "seplog.showModel", "Show the model, conflict, counter-model or proof at the cursor")
command("SeplogProof", "seplog.showLemma", "Show the proof or the counter-model of the lemma at the cursor")
command("SeplogDecide", "seplog.decide", "Decide the specs and lemmas of this file")
command("SeplogDecideLonger", "seplog.decideLonger", "Decide the spec or lemma at the cursor with a longer timeout")
command("SeplogAbstraction", "seplog.showAbstraction", "Show the abstraction of the spec at the cursor")
command("SeplogClosure", "seplog.copyClosure", "Show and yank the closure of the predicate at the cursor")
command("SeplogClosureLatex", "seplog.copyClosure", "Show and yank that closure as LaTeX", "latex")

vim.b.undo_ftplugin = table.concat(undo, " | ")

require("seplog.treesitter").highlight()
require("seplog.server").attach()
