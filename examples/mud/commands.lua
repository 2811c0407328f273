-- The game. Each player has a Lua state that runs this file. The server gives it write, shout,
-- join, online and quit, and calls on_input, on_hear, on_overhear and on_timeout.

local re = require("lpcregexp")
local colours = {red = "31", green = "32", yellow = "33", blue = "34", bold = "1", underline = "4", [""] = "33"}

-- What changes is kept in a table, because gopher-lua detaches a closure's locals when it catches an error.
local player = {name = nil, ignore_id = nil, last_number = 0, listed = {}, hearing = false, may_react = false, reactions = {}}

local topics = {
  "look                        see the room, and who is in it",
  "say TEXT                    talk to everyone",
  "who [PATTERN]               list the players, or those that match: who ^a",
  "help [PATTERN]              list the commands, or those that match: help trigger",
  "highlight PATTERN [COLOUR]  colour what matches: highlight \\d+ red",
  "ignore [PATTERN]            hide the chat that matches: ignore \"buy .* gold\". With no pattern, hear it all",
  "trigger PATTERN COMMAND     answer what others say: trigger \"^(\\w+) says: hi\" say Hello, $1!",
  "wildcard PATTERN COMMAND    the same, for a whole line with * for any text: wildcard \"* says: bye\" say Bye, $1.",
  "triggers                    list your triggers and highlights",
  "untrigger NUMBER            remove one of them",
  "quit                        leave the game",
  "A PATTERN is a regular expression as in Perl, and ignores case. Put it in quotes if it has spaces.",
}

local function send(line) write(line .. "\r\n") end

local function list(lines)
  for _, line in ipairs(lines) do send(line) end
  send(#lines .. " found.")
end

-- explain turns an error into words for a player, who needs neither the place in this file
-- nor the name of an option that only the host can change.
local function explain(message)
  local cause = message:match("bad argument .-%((.*)%)$") or message
  cause = cause:gsub("; [%w.]+%u[%w., ]* raises the limit", ""):gsub("which needs Options%.BackRefs", "which this game does not allow")
  return "Sorry: " .. cause
end

local function report(failures)
  for _, failure in ipairs(failures or {}) do send(explain(failure.message)) end
end

-- All that the player sees of the world goes through one stream, as it would in a MUD client.
local triggers = re.triggers()
player.stream = triggers:stream()

local function show(text)
  local shown, failures = player.stream:write(text)
  write(shown)
  report(failures)
end

local function remember(description, pattern, action, options)
  if #player.listed == 100 then return send("That is too many triggers.") end
  local id = triggers:add(pattern, action, options) -- a bad pattern stops here, and changes nothing
  player.last_number = player.last_number + 1
  table.insert(player.listed, {number = player.last_number, id = id, description = description})
  send("Trigger " .. player.last_number .. " is set.")
  for _, hint in ipairs(re.hints(pattern, {syntax = options.syntax})) do send("Hint: " .. hint) end
end

local function after_first_word(text) return (re.gsub(text, '^("[^"]*"|[^ ]+) *', "")) end

-- A trigger's command is not run at once, since it may show text, and the stream is still busy with the line.
local function reacting(verb, syntax)
  return function(pattern, text)
    local reaction = after_first_word(text)
    if reaction == "" then return send("Try: " .. verb .. " PATTERN COMMAND") end
    remember(verb .. " " .. text, pattern, function(groups)
      if not player.may_react then return end
      table.insert(player.reactions, (reaction:gsub("%$([%w_]+)", function(key) return groups[tonumber(key) or key] or "" end)))
    end, {syntax = syntax})
  end
end

local function highlight(pattern, text)
  local colour = colours[after_first_word(text):lower()]
  if not (pattern and colour) then return send("Try: highlight PATTERN [red, green, yellow, blue, bold or underline]") end
  remember("highlight " .. text, pattern, function(_, hit) hit:paint(colour) end, {all = true})
end

local function ignore(pattern)
  local id = pattern and triggers:add(pattern, function(_, hit)
    if player.hearing then hit:gag() hit:stop() end
  end, {priority = -1})
  if player.ignore_id then triggers:remove(player.ignore_id) end
  player.ignore_id = id
  send(pattern and "Ignoring " .. pattern or "Ignoring nothing.")
end

local function list_triggers()
  local lines = {}
  for i, entry in ipairs(player.listed) do lines[i] = entry.number .. ": " .. entry.description end
  list(lines)
end

local function remove_trigger(number)
  for i, entry in ipairs(player.listed) do
    if entry.number == tonumber(number or "") then
      triggers:remove(table.remove(player.listed, i).id)
      return send("Trigger " .. entry.number .. " is gone.")
    end
  end
  send("Try: untrigger NUMBER, with a number from triggers")
end

-- The green lasts over two lines, and a highlight in either of them must give it back.
local function look()
  show("\27[1mThe village green\27[22m\r\n" ..
    "\27[32mGrass grows around an old well. A sign says that 3 gold coins\r\n" ..
    "buy a room at the inn.\27[39m\r\n" ..
    "Here: " .. table.concat(online(), ", ") .. ".\r\n")
end

local function say(_, text)
  if text == "" then return send("Try: say TEXT") end
  shout("\27[36m" .. player.name .. "\27[39m says: " .. regreplace(text, "\\b(?:darn|heck)\\b", "****", RE_GLOBAL))
end

-- Each command is a pattern for its verb, and a function of the first argument
-- and of all that follows the verb.
local commands = {
  {"l|look", look},
  {"say", say},
  {"w|who", function(pattern) list(regexp(online(), pattern or "")) end},
  {"h|help|\\?", function(pattern) list(regexp(topics, pattern or "")) end},
  {"highlight", highlight},
  {"ignore", ignore},
  {"trigger", reacting("trigger", "perl")},
  {"wildcard", reacting("wildcard", "wildcard")},
  {"triggers", list_triggers},
  {"untrigger", remove_trigger},
  {"quit", function() send("Bye.") quit() end},
}

-- tokenize returns the words of a line, where "two words" in quotes are one.
local function tokenize(line)
  local parts, kinds = unpack(reg_assoc(line, {'"[^"]*"', "[^ ]+"}, {"quoted", "word"}))
  local words = {}
  for i = 2, #parts, 2 do
    words[#words + 1] = kinds[i] == "quoted" and parts[i]:match('"(.*)"') or parts[i]
  end
  return words
end

local function log_in(line)
  if not line:find("^%a+$") or #line > 40 then
    send("A name is up to 40 letters. What is your name?")
  elseif not join(line) then
    send("That name is taken. What is your name?")
  else
    player.name = line
    send("Welcome, " .. line .. ". Try look, or help.")
  end
end

-- What the player types is one line at a time, so it is fed to a table, and needs no stream.
local verbs = re.triggers()
for _, command in ipairs(commands) do
  verbs:add("^ *(?:" .. command[1] .. ")(?: +(.*))?$", function(groups, hit)
    local text = groups[1] or ""
    hit:stop()
    command[2](tokenize(text)[1], text)
  end)
end
verbs:add("\\S", function() send("What? Try help.") end, {priority = 1})

function on_input(line)
  if player.name then report(select(2, verbs:feed(line))) else log_in(line) end
end

local function hear(line, may_react)
  player.hearing, player.may_react, player.reactions = true, may_react, {}
  show(line .. "\r\n")
  player.hearing, player.may_react = false, false
  for _, command in ipairs(player.reactions) do on_input(command) end
end

-- on_overhear is for what another player has typed. What a trigger says is only
-- heard, so that two triggers cannot answer each other for ever.
function on_overhear(line) hear(line, true) end
function on_hear(line) hear(line, false) end

-- on_timeout follows a call that ran out of time. The stream would try the same line
-- again at every write, so the player gets a new one.
function on_timeout()
  player.stream, player.hearing, player.may_react = triggers:stream(), false, false
end

send("What is your name?")
