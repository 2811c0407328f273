-- The game. Each player has a Lua state that runs this file. The server gives
-- it send, shout, join, online and quit, and calls on_input, on_hear and
-- on_overhear.

local re = require("lpcregexp")
local name, ignored
local patterns, reactions, triggers = {}, {}, re.set({})

local topics = {
  "help [pattern]    the commands that match",
  "who [pattern]     the players who match",
  "say text          talk to everyone",
  "ignore [pattern]  hide the chat that matches; with no pattern, hear it all",
  "trigger PATTERN COMMAND  when chat matches a Perl pattern, do that; $1 and $name are its groups",
  "quit              leave the game",
  'A pattern with spaces goes in quotes: ignore "buy .* gold"',
}

local function list(lines)
  for _, line in ipairs(lines) do send(line) end
  send(#lines .. " found.")
end

-- All of a player's triggers are one set, so a line is read once however many they are.
local function add_trigger(pattern, text)
  local reaction = re.gsub(text, '^("[^"]*"|[^ ]+) *', "")
  if reaction == "" then return send("Try: trigger PATTERN COMMAND") end
  if #patterns == 100 then return send("That is too many triggers.") end
  local longer = {unpack(patterns)}
  longer[#longer + 1] = pattern
  triggers = re.set(longer, {syntax = "perl"}) -- a bad pattern stops here, and changes nothing
  patterns = longer
  reactions[#patterns] = reaction
  send("Trigger " .. #patterns .. " is set.")
end

-- Each command is a pattern for its verb, and a function of the first argument
-- and of all that follows the verb.
local commands = {
  {"^(h|help|\\?)$", function(pattern) list(regexp(topics, pattern or "")) end},
  {"^(w|who)$", function(pattern) list(regexp(online(), pattern or "")) end},
  {"^say$", function(_, text)
    shout(name .. " says: " .. regreplace(text, "darn|heck", "****", RE_GLOBAL))
  end},
  {"^ignore$", function(pattern)
    ignored = pattern and re.compile(pattern)
    send(ignored and "Ignoring " .. tostring(ignored) or "Ignoring nothing.")
  end},
  {"^trigger$", add_trigger},
  {"^quit$", function() send("Bye.") quit() end},
}
local verbs = {}
for i, command in ipairs(commands) do verbs[i] = command[1] end
verbs = re.set(verbs)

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

function on_input(line)
  if not name then return log_in(line) end
  local words = tokenize(line)
  if #words == 0 then return end
  local command = commands[verbs:first(words[1]) or 0]
  if not command then return send("What? Try help.") end
  local ok, why = pcall(command[2], words[2], line:match("^%s*%S+%s*(.*)"))
  if not ok then -- the player needs the cause, not the place in this file
    send("Sorry: " .. (why:match("bad argument .-%((.*)%)$") or why))
  end
end

function on_hear(line)
  if not (ignored and ignored:find(line)) then send(line) end
end

-- on_overhear is for what another player has typed. What a trigger says is only
-- heard, so that two triggers cannot answer each other for ever.
function on_overhear(line)
  on_hear(line)
  if ignored and ignored:find(line) then return end
  for i, groups in triggers:each(line) do
    on_input((reactions[i]:gsub("%$([%w_]+)", function(key) return groups[tonumber(key) or key] or "" end)))
  end
end

send("What is your name?")
