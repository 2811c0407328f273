-- The game. Each player has a Lua state that runs this file. The server gives
-- it send, shout, join, online and quit, and calls on_input, on_hear and
-- on_overhear.

local re = require("lpcregexp")
local name, ignored
local colours = {red = 31, green = 32, yellow = 33, blue = 34, [""] = 33}

local topics = {
  "help [pattern]    the commands that match",
  "who [pattern]     the players who match",
  "say text          talk to everyone",
  "ignore [pattern]  hide the chat that matches; with no pattern, hear it all",
  "trigger PATTERN COMMAND  when chat matches a Perl pattern, do that; $1 and $name are its groups",
  "wildcard PATTERN COMMAND  the same for a whole line, in which each * is a group",
  "highlight PATTERN [colour]  colour the chat that matches a Perl pattern",
  "triggers          list them all; untrigger NUMBER removes one",
  "quit              leave the game",
  'A pattern with spaces goes in quotes: ignore "buy .* gold"',
}

local function paint(colour, text) return "\27[" .. colour .. "m" .. text .. "\27[39m" end

local function list(lines)
  for _, line in ipairs(lines) do send(line) end
  send(#lines .. " found.")
end

-- A player has two tables of triggers: one answers what others say, and one
-- colours all chat. Each reads a line once, however many triggers it has.
local reactions, highlights = re.triggers{syntax = "perl"}, re.triggers{syntax = "perl"}
local listed, last_number = {}, 0

local function remember(triggers, description, pattern, action, options)
  if #listed == 100 then return send("That is too many triggers.") end
  local id = triggers:add(pattern, action, options) -- a bad pattern stops here, and changes nothing
  last_number = last_number + 1
  listed[#listed + 1] = {number = last_number, triggers = triggers, id = id, description = description}
  send("Trigger " .. last_number .. " is set.")
end

local function after_first_word(text) return (re.gsub(text, '^("[^"]*"|[^ ]+) *', "")) end

local function reacting(verb, syntax)
  return function(pattern, text)
    local reaction = after_first_word(text)
    if reaction == "" then return send("Try: " .. verb .. " PATTERN COMMAND") end
    remember(reactions, verb .. " " .. text, pattern, function(groups)
      on_input((reaction:gsub("%$([%w_]+)", function(key) return groups[tonumber(key) or key] or "" end)))
    end, {syntax = syntax})
  end
end

local function highlight(pattern, text)
  local colour = colours[after_first_word(text)]
  if not (pattern and colour) then return send("Try: highlight PATTERN [red, green, yellow or blue]") end
  remember(highlights, "highlight " .. text, pattern, function(groups, hit)
    hit:replace(paint(colour, groups[0]))
  end, {all = true})
end

local function list_triggers()
  local lines = {}
  for i, entry in ipairs(listed) do lines[i] = entry.number .. ": " .. entry.description end
  list(lines)
end

local function remove_trigger(number)
  for i, entry in ipairs(listed) do
    if entry.number == tonumber(number or "") then
      entry.triggers:remove(table.remove(listed, i).id)
      return send("Trigger " .. entry.number .. " is gone.")
    end
  end
  send("Try: untrigger NUMBER, with a number from triggers")
end

-- Each command is a pattern for its verb, and a function of the first argument
-- and of all that follows the verb.
local commands = {
  {"h|help|\\?", function(pattern) list(regexp(topics, pattern or "")) end},
  {"w|who", function(pattern) list(regexp(online(), pattern or "")) end},
  {"say", function(_, text)
    shout(paint(36, name) .. " says: " .. regreplace(text, "darn|heck", "****", RE_GLOBAL))
  end},
  {"ignore", function(pattern)
    ignored = pattern and re.compile(pattern)
    send(ignored and "Ignoring " .. tostring(ignored) or "Ignoring nothing.")
  end},
  {"trigger", reacting("trigger", "perl")},
  {"wildcard", reacting("wildcard", "wildcard")},
  {"highlight", highlight},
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
    name = line
    send("Welcome, " .. name .. ". Try help.")
  end
end

local verbs = re.triggers{syntax = "perl"}
for _, command in ipairs(commands) do
  verbs:add("^ *(?:" .. command[1] .. ")(?: +(.*))?$", function(groups, hit)
    local text = groups[1] or ""
    hit:stop()
    command[2](tokenize(text)[1], text)
  end)
end
verbs:add("\\S", function() send("What? Try help.") end, {priority = 1})

-- feed gives a line to a table. Of a failure the player needs the cause, not the place in this file.
local function feed(triggers, line)
  local result, failures = triggers:feed(line)
  for _, failure in ipairs(failures or {}) do
    send("Sorry: " .. (failure.message:match("bad argument .-%((.*)%)$") or failure.message))
  end
  return result
end

function on_input(line)
  if name then feed(verbs, line) else log_in(line) end
end

local function is_ignored(line) return ignored and ignored:find(re.visible(line)) end

function on_hear(line)
  if not is_ignored(line) then send(feed(highlights, line)) end
end

-- on_overhear is for what another player has typed. What a trigger says is only
-- heard, so that two triggers cannot answer each other for ever.
function on_overhear(line)
  on_hear(line)
  if not is_ignored(line) then feed(reactions, line) end
end

send("What is your name?")
