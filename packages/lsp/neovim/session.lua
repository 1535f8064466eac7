-- One session of editing, through Neovim's own client. It ends with status 1 if a step fails.

local patience = 60000
local failures = 0

local function step(name, action)
  local ok, reason = pcall(action)
  io.stdout:write(ok and ('ok      %s\n'):format(name) or ('FAILED  %s: %s\n'):format(name, reason))
  failures = failures + (ok and 0 or 1)
end

local function same(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(('expected %s, but found %s'):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

local function eventually(read, expected)
  vim.wait(patience, function() return vim.deep_equal(read(), expected) end, 20)
  same(read(), expected)
end

local function line(number, buffer)
  return vim.api.nvim_buf_get_lines(buffer or 0, number - 1, number, true)[1]
end

local function set_line(number, text, buffer)
  vim.api.nvim_buf_set_lines(buffer or 0, number - 1, number, true, { text })
end

local function move_to(number, word)
  vim.api.nvim_win_set_cursor(0, { number, assert(line(number):find(word, 1, true)) - 1 })
end

local function client()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
end

local function ask(method, params)
  params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), params or {})
  local reply = assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, patience))[client().id]
  assert(reply.result, vim.inspect(reply))
  return reply.result
end

local function pluck(key, items)
  return vim.tbl_map(function(item) return item[key] end, items)
end

-- The text that each error underlines. Neovim has turned the server's columns into bytes.
local function underlined()
  return vim.tbl_map(function(error)
    return line(error.lnum + 1):sub(error.col + 1, error.end_col)
  end, vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }))
end

vim.o.hidden = true
vim.fn.writefile({
  '## A Basket has:',
  '    fruit: Seq of Text.',
  '',
  '## To weigh (basket: Basket) -> Int:',
  "    Return length of basket's fruit.",
}, 'basket.lg')
vim.fn.writefile({
  '[Baskets](file:basket.lg)',
  '## Main',
  'Let größe be a new Basket with fruit args().',
  'Let spare be größe.',
  'Push "🍐" to spare\'s fruit.',
  'Show "🍎é {weigh(größe)}" + weigh(sparr).',
  'Show   weigh(spare).',
}, 'main.lg')
vim.cmd('edit main.lg')
local main = vim.api.nvim_get_current_buf()

step('an error is underlined, after text that is not ASCII', function()
  eventually(underlined, { 'sparr' })
end)

step('a quick fix mends it', function()
  move_to(6, 'sparr')
  vim.ui.select = function(actions, _, choose) choose(actions[1], 1) end
  vim.lsp.buf.code_action()
  eventually(function() return line(6) end, 'Show "🍎é {weigh(größe)}" + weigh(spare).')
  eventually(underlined, {})
end)

step('the copy has a hint, and a hover gives its type and reason', function()
  local range = { start = { line = 0, character = 0 }, ['end'] = { line = 7, character = 0 } }
  same(pluck('label', ask('inlayHint', { range = range })), { 'copy' })
  move_to(4, 'größe')
  local text = ask('hover').contents.value
  assert(text:find('größe: Basket', 1, true) and text:find('Main copies this Basket', 1, true), text)
end)

step('the copy is shown', function()
  eventually(function()
    if vim.lsp.inlay_hint then return #vim.lsp.inlay_hint.get({ bufnr = 0 }) end
    return #vim.diagnostic.get(0, { severity = vim.diagnostic.severity.HINT })
  end, 1)
end)

step('a variable is renamed inside a text', function()
  move_to(6, 'größe')
  vim.lsp.buf.rename('𝑥')
  eventually(function() return line(6) end, 'Show "🍎é {weigh(𝑥)}" + weigh(spare).')
  same(line(3), 'Let 𝑥 be a new Basket with fruit args().')
end)

step('the file is formatted', function()
  (vim.lsp.buf.format or vim.lsp.buf.formatting)()
  eventually(function() return line(7) end, 'Show weigh(spare).')
end)

step('a half-typed line has completion and symbols', function()
  set_line(7, "Show spare's f")
  vim.api.nvim_win_set_cursor(0, { 7, 13 })
  same(pluck('label', ask('completion')), { 'fruit' })
  set_line(7, "Show spare's ")
  same(ask('documentSymbol')[1].name, 'Main')
  set_line(7, 'Show weigh(spare).')
end)

step('a definition opens the imported file', function()
  move_to(6, 'weigh')
  vim.lsp.buf.definition()
  eventually(function() return { vim.fn.expand('%:t'), vim.fn.line('.'), vim.fn.col('.') } end, { 'basket.lg', 4, 7 })
end)

step('a field is found and renamed in both files', function()
  move_to(2, 'fruit')
  same(#ask('references', { context = { includeDeclaration = true } }), 4)
  vim.lsp.buf.rename('pears')
  eventually(function() return line(5, main) end, 'Push "🍐" to spare\'s pears.')
  same(line(5), "    Return length of basket's pears.")
end)

step('an unsaved change to the import shows in the importer', function()
  set_line(4, '## To tally (basket: Basket) -> Int:')
  vim.cmd('buffer ' .. main)
  eventually(underlined, { 'weigh', 'weigh' })
end)

step('the server exits when it is told to', function()
  local id = client().id
  vim.lsp.stop_client(id)
  eventually(function() return vim.lsp.get_client_by_id(id) == nil end, true)
end)

vim.cmd(failures == 0 and 'qall!' or 'cquit')
