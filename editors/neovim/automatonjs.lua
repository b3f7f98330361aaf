-- Copy this file into ~/.config/nvim/plugin/ (Neovim 0.7 or later).
local client

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.ajs",
  callback = function(event)
    vim.bo.filetype = "automatonjs"
    vim.bo.syntax = "javascript"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    client = client or vim.lsp.start_client({ name = "ajsc", cmd = { "ajsc", "lsp" } })
    vim.lsp.buf_attach_client(event.buf, client)
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = true })
    vim.keymap.set("n", "gd", vim.lsp.buf.definition, { buffer = true })
  end,
})
