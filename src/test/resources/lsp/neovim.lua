-- Drives `planc lsp` from Neovim's own client, and prints what it gets. The working folder holds the specs.
local function say(text) io.stdout:write(text, "\n") end

local function run()
  local id = vim.lsp.start_client({ cmd = { "sh", "planc.sh" }, root_dir = vim.fn.getcwd(), flags = { debounce_text_changes = 0 } })
  local function open(name)
    vim.cmd("edit " .. name)
    vim.lsp.buf_attach_client(0, id)
    return vim.api.nvim_get_current_buf()
  end
  local function await(buffer, words)
    local found
    assert(vim.wait(60000, function()
      found = vim.tbl_filter(function(each) return each.message:find(words, 1, true) end, vim.diagnostic.get(buffer))[1]
      return found
    end), "no diagnostic says " .. words .. " in " .. vim.inspect(vim.diagnostic.get(buffer)))
    say(("%s %d:%d-%d"):format(found.code, found.lnum, found.col, found.end_col))
  end
  local function ask(buffer, method, line, character)
    local position = { line = line, character = character }
    local answer = vim.lsp.buf_request_sync(buffer, "textDocument/" .. method, {
      textDocument = { uri = vim.uri_from_bufnr(buffer) },
      position = position,
      range = { start = position, ["end"] = position },
      context = { diagnostics = {}, triggerKind = 1 },
      options = { tabSize = 2, insertSpaces = true },
    }, 60000)[id]
    assert(not answer.error, vim.inspect(answer.error))
    return answer.result
  end
  local function line(buffer, index) return vim.api.nvim_buf_get_lines(buffer, index, index + 1, true)[1] end

  local radar = open("radar.plan")
  await(radar, "`methd`")
  vim.lsp.util.apply_workspace_edit(ask(radar, "codeAction", 2, 12)[1].edit, "utf-16")
  say(line(radar, 2))
  await(radar, "the true producer risk is 12.8%")
  say(ask(radar, "hover", 1, 6).contents.value)
  say(ask(radar, "hover", 3, 5).contents.value)
  say(table.concat(vim.tbl_map(function(item) return item.label end, ask(radar, "completion", 3, 11)), " "))
  for _, place in ipairs({ { 1, 21 }, { 0, 10 } }) do
    local target = ask(radar, "definition", place[1], place[2])[1]
    say(target.uri:match("[^/]*$") .. ":" .. target.range.start.line)
  end
  local plan = ask(radar, "documentSymbol", 0, 0)[1]
  say(plan.name .. " to line " .. plan.range["end"].line .. ": " .. plan.children[2].name)
  vim.lsp.util.apply_text_edits(ask(radar, "formatting", 0, 0), radar, "utf-16")
  say(line(radar, 1) .. "|" .. line(radar, 4))

  -- An edit that is not saved reaches the spec that imports it.
  local common = open("common.plan")
  vim.api.nvim_buf_set_lines(common, 2, 3, true, { "  acceptable mtbf 200 h" })
  await(radar, "common.plan:")
end

local ran, fault = pcall(run)
if not ran then say(fault) end
vim.cmd("qall!")
