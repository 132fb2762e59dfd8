-- A lemma fails with its counter-model, and holds once it is fixed.
T.run(function()
  vim.fn.writefile({
    "lemma two(x, y: loc) {",
    "  x |-> (next: y) * y |-> (next: nil) |- x |-> (next: y)",
    "}",
  }, "lemma.sl")
  vim.cmd("edit lemma.sl")
  T.await(T.codes, "^fails$")
  T.await(T.lenses, "fails")
  vim.cmd("SeplogModel")
  T.await(T.float, "^two: fails.*left over.*|%-> %(next: nil%)")
  T.close_float()

  T.type("2GA * true<Esc>")
  T.await(T.lenses, "stale")
  T.equal(T.codes(), "")
  vim.cmd("write")
  T.await(T.lenses, "holds")
  T.equal(T.codes(), "")
  vim.cmd("SeplogProof")
  T.await(T.float, "^two: holds.*outline.*\n%- %S")
  T.close_float()

  T.type("1G")
  T.choose("holds")
  vim.lsp.codelens.run()
  T.await(T.float, "^two: holds")
  T.equal(T.notices, {})
end)
