-- Edits main.ajs in Neovim, and prints what the language server answers.
local PATIENCE = 120000

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function ask(method, line, character)
  local params = {
    textDocument = vim.lsp.util.make_text_document_params(),
    position = { line = line, character = character },
  }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, PATIENCE))
  return answer.result
end

local function await_diagnostics(count)
  assert(vim.wait(PATIENCE, function() return #vim.diagnostic.get(0) == count end), "no diagnostics")
  for _, found in ipairs(vim.diagnostic.get(0)) do
    say("diagnostic", found.lnum, found.col, (found.message:gsub("\n", " / ")))
  end
end

local function type_last_line(text)
  vim.api.nvim_buf_set_lines(0, -2, -1, true, { text })
end

local function complete(text)
  type_last_line(text)
  local offered = {}
  for _, item in ipairs(ask("completion", vim.api.nvim_buf_line_count(0) - 1, #text)) do
    offered[item.label] = true
  end
  local probes = { "powerset", "minimize", "area", "belongsTo" }
  say("completion", text, unpack(vim.tbl_filter(function(name) return offered[name] end, probes)))
end

local function session()
  vim.cmd("edit main.ajs")
  await_diagnostics(1)
  type_last_line('size = "😀" + area(2, 3); let count : Integer = "many";')
  assert(vim.wait(PATIENCE, function()
    local first = vim.diagnostic.get(0)[1]
    return first and first.message:find("Integer")
  end))
  say("type error at byte", vim.diagnostic.get(0)[1].col)
  type_last_line('size = "😀".length + area(2, 3); alert(states.card());')
  await_diagnostics(0)
  for _, at in ipairs({ { 1, 5 }, { 2, 0 }, { 3, 5 }, { 4, 48 } }) do
    say("hover", vim.split(ask("hover", unpack(at)).contents.value, "\n")[2])
  end
  for _, at in ipairs({ { 4, 21 }, { 0, 10 }, { 4, 40 } }) do
    local found = ask("definition", unpack(at))
    local file = vim.fn.fnamemodify(vim.uri_to_fname(found.uri), ":t")
    say("definition", file, found.range.start.line, found.range.start.character)
  end
  local chains = { "A.getStates().", "(A inter get_automaton(0).trim()).", 'JSON.parse("1").' }
  for _, text in ipairs(vim.tbl_flatten({ "states.", "A.min", chains, "ar" })) do
    complete(text)
  end
end

local succeeded, why = pcall(session)
if not succeeded then
  say("failed:", why)
end
vim.cmd("qall!")
