---@meta lpcregexp
-- Annotations for the Lua language server: the globals that Install or Open defines, and
-- the module that require("lpcregexp") gives. Positions are 1-based bytes.

RE_GLOBAL = 1 -- regreplace replaces every match
RE_CASELESS = 4 -- ignore case
RE_MULTILINE = 8 -- ^ and $ also match beside a line feed
RE_OMIT_DELIM = 0x1000 -- regexplode leaves the delimiters out
RE_MATCH_SUBS = 0x1000 -- regmatch gives the groups too
RE_DOTALL = 0x10 -- . matches a line feed
RE_EXTENDED = 0x20 -- Perl's flag x
RE_UNGREEDY = 0x400 -- Perl's flag U
RE_PCRE = 0x2000000 -- the pattern is Perl's
RE_TRADITIONAL = 0x4000000 -- the pattern is LDMud's
PCRE_I = 0x10000 -- ignore case
PCRE_M = 0x20000 -- ^ and $ also match beside a line feed
PCRE_S = 0x40000 -- . matches a line feed
PCRE_U = 0x80000 -- repetition is lazy unless ? follows it
PCRE_X = 0x100000 -- white space and # comments are ignored
PCRE_A = 0x200000 -- a match starts only where its search does

---@alias lpcregexp.Capture string|integer|false # a position for a Lua pattern's (); false if the group took no part
---@alias lpcregexp.Captures table<integer|string, lpcregexp.Capture> # the match at 0, and its groups by number and by name
---@alias lpcregexp.Spans table<integer|string, [integer, integer]|false> # the same keys, each with its first and last position
---@alias lpcregexp.Replacement string|table|fun(...: lpcregexp.Capture): string|number|false|nil

---The lines that match; or for one string, whether it does.
---@param lines any[] # what is not a string is skipped
---@param pattern string|lpcregexp.Pattern
---@param flag? integer # 1 adds each line's index, 2 gives the lines that do not match; under LDMud, RE_ flags
---@return (string|integer)[]
---@overload fun(text: string, pattern: string|lpcregexp.Pattern): boolean
function regexp(lines, pattern, flag) end

---Unmatched and matched text in turn, and each part's token.
---@param text string
---@param patterns string[]
---@param tokens any[] # one for each pattern
---@param default? any # the token of unmatched text; 0 unless given
---@return [string[], any[]]
function reg_assoc(text, patterns, tokens, default) end

---Text and delimiters in turn.
---@param text string
---@param pattern string
---@param flags? integer
---@return string[]
function regexplode(text, pattern, flags) end

---The text with its first match replaced, or with RE_GLOBAL every match.
---@param text string
---@param pattern string
---@param replacement string|fun(match: string, position: integer): string|number|false|nil # in a string, & is the match and \1 a group
---@param flags? integer
---@return string
function regreplace(text, pattern, replacement, flags) end

---The first match; with RE_MATCH_SUBS, the match, its groups and the next start.
---@param text string
---@param pattern string
---@param flags? integer
---@param start? integer
---@return string|(lpcregexp.Capture|integer)[]|nil
function regmatch(text, pattern, flags, start) end

---How many specifiers of the format succeeded, and then their values.
---@param text string
---@param format string # with %s, %d, %x, %f, %(pattern), %% and the %* forms
---@return integer count, string|number ...
function sscanf(text, format) end

---The lines that match a Perl pattern; or for one string, whether it does.
---@param lines any[] # what is not a string is skipped
---@param pattern string
---@param flag? integer # 1 adds each line's index after it, 2 gives the lines that do not match
---@param flags? integer # PCRE_ flags
---@return (string|integer)[]
---@overload fun(text: string, pattern: string, flags?: integer): boolean
function pcre_match(lines, pattern, flag, flags) end

---The first match's groups, up to the last that took part; empty if there is no match.
---@param text string
---@param pattern string
---@param named? boolean|0|1 # add a table of the named groups
---@param flags? integer
---@return (string|table<string, string>)[]
function pcre_extract(text, pattern, named, flags) end

---For each match, its text and then what pcre_extract gives.
---@param text string
---@param pattern string
---@param flags? integer
---@return string[][]
function pcre_match_all(text, pattern, flags) end

---The text with the groups of its first match replaced.
---@param text string
---@param pattern string
---@param replacements string[] # one for each group that pcre_extract gives
---@param flags? integer
---@return string
function pcre_replace(text, pattern, replacements, flags) end

---As pcre_replace, with a function that gives each replacement.
---@param text string
---@param pattern string
---@param f fun(group: string, number: integer): string|number|false|nil
---@param flags? integer
---@return string
function pcre_replace_callback(text, pattern, f, flags) end

---As reg_assoc, for Perl patterns.
---@param text string
---@param patterns string[]
---@param tokens any[]
---@param default? any
---@param flags? integer
---@return [string[], any[]]
function pcre_assoc(text, patterns, tokens, default, flags) end

---@class lpcregexp.Options
---@field syntax? "lpc"|"mudos"|"ere"|"bre"|"literal"|"perl"|"lua"|"lua-utf8"|"ldmud"|"go"|"wildcard"
---@field ignore_case? boolean
---@field newline? boolean
---@field bytes? boolean
---@field ascii? boolean # classes and word edges know only ASCII
---@field shorthands? boolean
---@field backrefs? boolean # only if the host allows it
---@field whole_word? boolean
---@field whole_line? boolean
---@field strict? boolean # a likely mistake is an error
---@field max_pattern? integer
---@field max_nesting? integer
---@field max_groups? integer
---@field max_program? integer
---@field max_set? integer
---@field max_steps? integer
---@field max_result? integer
---@field max_memory? integer
---@field max_dfa? integer

---@class lpcregexp
local M = {}

M.RE_GLOBAL = RE_GLOBAL
M.RE_CASELESS = RE_CASELESS
M.RE_MULTILINE = RE_MULTILINE
M.RE_OMIT_DELIM = RE_OMIT_DELIM
M.RE_MATCH_SUBS = RE_MATCH_SUBS
M.RE_DOTALL = RE_DOTALL
M.RE_EXTENDED = RE_EXTENDED
M.RE_UNGREEDY = RE_UNGREEDY
M.RE_PCRE = RE_PCRE
M.RE_TRADITIONAL = RE_TRADITIONAL
M.PCRE_I = PCRE_I
M.PCRE_M = PCRE_M
M.PCRE_S = PCRE_S
M.PCRE_U = PCRE_U
M.PCRE_X = PCRE_X
M.PCRE_A = PCRE_A
M.regexp = regexp
M.reg_assoc = reg_assoc
M.regexplode = regexplode
M.regreplace = regreplace
M.regmatch = regmatch
M.sscanf = sscanf
M.pcre_match = pcre_match
M.pcre_extract = pcre_extract
M.pcre_match_all = pcre_match_all
M.pcre_replace = pcre_replace
M.pcre_replace_callback = pcre_replace_callback
M.pcre_assoc = pcre_assoc

---As string.find.
---@param s string
---@param pattern string|lpcregexp.Pattern
---@param init? integer
---@param plain? boolean
---@return integer? first, integer? last, lpcregexp.Capture ...
function M.find(s, pattern, init, plain) end

---As string.match.
---@param s string
---@param pattern string|lpcregexp.Pattern
---@param init? integer
---@return lpcregexp.Capture? ...
function M.match(s, pattern, init) end

---The match and its groups, by number and by name.
---@param s string
---@param pattern string|lpcregexp.Pattern
---@param init? integer
---@return lpcregexp.Captures?
function M.captures(s, pattern, init) end

---Where the match and its groups are, as find counts.
---@param s string
---@param pattern string|lpcregexp.Pattern
---@param init? integer
---@return lpcregexp.Spans?
function M.spans(s, pattern, init) end

---As string.gmatch.
---@param s string
---@param pattern string|lpcregexp.Pattern
---@return fun(): lpcregexp.Capture?, ...
function M.gmatch(s, pattern) end

---As string.gsub.
---@param s string
---@param pattern string|lpcregexp.Pattern
---@param replacement lpcregexp.Replacement # in a string, %0 is the match and %1 a group
---@param n? integer
---@return string, integer count
function M.gsub(s, pattern, replacement, n) end

---The text around the matches, in at most n parts.
---@param s string
---@param pattern string|lpcregexp.Pattern
---@param n? integer
---@return string[]
function M.split(s, pattern, n) end

---A pattern that matches just the text, in the syntax of the options or else the host's.
---@param text string
---@param options? lpcregexp.Options
---@return string
function M.quote(text, options) end

---The likely mistakes in a pattern, as text.
---@param pattern string
---@param options? lpcregexp.Options
---@return string[]
function M.hints(pattern, options) end

---How a pattern is read, in plain words, and then its hints.
---@param pattern string
---@param options? lpcregexp.Options
---@return string
function M.explain(pattern, options) end

---@param pattern string
---@param options? lpcregexp.Options
---@return lpcregexp.Pattern
function M.compile(pattern, options) end

---@param patterns string[]
---@param options? lpcregexp.Options
---@return lpcregexp.Set
function M.set(patterns, options) end

---A table of triggers. The options are the defaults for its patterns.
---@param options? lpcregexp.TableOptions
---@return lpcregexp.Triggers
function M.triggers(options) end

---The text without its escape sequences.
---@param s string
---@return string
function M.visible(s) end

---Lua's own pattern functions, with UTF-8 characters in place of bytes. Positions are still bytes.
M.utf8 = {}

---@param s string
---@param pattern string
---@param init? integer
---@param plain? boolean
---@return integer? first, integer? last, lpcregexp.Capture ...
function M.utf8.find(s, pattern, init, plain) end

---@param s string
---@param pattern string
---@param init? integer
---@return lpcregexp.Capture? ...
function M.utf8.match(s, pattern, init) end

---@param s string
---@param pattern string
---@return fun(): lpcregexp.Capture?, ...
function M.utf8.gmatch(s, pattern) end

---@param s string
---@param pattern string
---@param replacement lpcregexp.Replacement
---@param n? integer
---@return string, integer count
function M.utf8.gsub(s, pattern, replacement, n) end

---A compiled pattern. tostring gives its text.
---@class lpcregexp.Pattern
local Pattern = {}

---@param s string
---@param init? integer
---@return integer? first, integer? last, lpcregexp.Capture ...
function Pattern:find(s, init) end

---@param s string
---@param init? integer
---@return lpcregexp.Capture? ...
function Pattern:match(s, init) end

---@param s string
---@param init? integer
---@return lpcregexp.Captures?
function Pattern:captures(s, init) end

---@param s string
---@param init? integer
---@return lpcregexp.Spans?
function Pattern:spans(s, init) end

---@param s string
---@return fun(): lpcregexp.Capture?, ...
function Pattern:gmatch(s) end

---@param s string
---@param replacement lpcregexp.Replacement
---@param n? integer
---@return string, integer count
function Pattern:gsub(s, replacement, n) end

---@param s string
---@param n? integer
---@return string[]
function Pattern:split(s, n) end

---As the regexp efun.
---@param lines any[]
---@param flag? integer
---@return (string|integer)[]
function Pattern:filter(lines, flag) end

---Patterns that are matched together.
---@class lpcregexp.Set
---@operator len: integer
local Set = {}

---The indices of all the patterns that match, ascending.
---@param s string
---@return integer[]
function Set:matches(s) end

---The index of the first pattern that matches, and then what match gives for it.
---@param s string
---@return integer? index, lpcregexp.Capture ...
function Set:first(s) end

---Each pattern that matches, in order: its index, and what captures gives for it.
---@param s string
---@return fun(): integer?, lpcregexp.Captures
function Set:each(s) end

---@class lpcregexp.TriggerOptions: lpcregexp.Options
---@field priority? integer lower comes first; then the order of adding
---@field group? string a name by which several are switched or removed
---@field all? boolean act on each match in the line, not only the first
---@field once? boolean remove it when its action has run
---@field raw? boolean it sees the escape sequences and the control characters too
---@field enabled? boolean false makes it start switched off
---@field lines? integer in a stream, it sees the last so many lines, joined by "\n"; at most 200
---@field after? integer it is tried only after a hit of the trigger with this id
---@field within? integer in a stream, that hit counts for so many more lines
---@field once_per_hit? boolean it fires on only one line for each such hit
---@field loose? boolean it sees through accents, full-width letters and invisible characters

---@class lpcregexp.TableOptions: lpcregexp.Options
---@field hidden? string a pattern for text that only raw triggers see, such as a game's own colour codes

---Triggers that can change at any time.
---@class lpcregexp.Triggers
---@operator len: integer
local Triggers = {}

---@param pattern string|string[] of several, the first that matches a line gives its hits
---@param action? fun(groups: lpcregexp.Captures, hit: lpcregexp.Hit)
---@param options? lpcregexp.TriggerOptions
---@return integer id
function Triggers:add(pattern, action, options) end

---Replaces a trigger's patterns. It keeps its id, its place, its switch and the triggers after it.
---@param id integer
---@param pattern string|string[]
---@param options? lpcregexp.Options those that are not given stay as they were
function Triggers:set_pattern(id, pattern, options) end

---@param which integer|string an id or a group
---@return integer count
function Triggers:remove(which) end

---@param which integer|string an id or a group
---@param on boolean
---@return integer count
function Triggers:enable(which, on) end

---Runs the action of each hit. Gives the line, rewritten, or nil if it was gagged.
---@param line string
---@return string? line, {id: integer, message: string}[]? failures
function Triggers:feed(line) end

---The triggers, in the order in which they fire.
---@return {id: integer, pattern: string, group: string?, priority: integer, enabled: boolean}[]
function Triggers:list() end

---A new stream, for the text of one connection.
---@param options? {encoding: string?} # such as "gbk", if the host supplies encodings; triggers and the result are then in UTF-8
---@return lpcregexp.Stream
function Triggers:stream(options) end

---The text of one connection, going through a table of triggers.
---@class lpcregexp.Stream
local Stream = {}

---Takes any bytes, and runs the actions for each line that they complete. Gives the text to show.
---@param text string
---@return string text, {id: integer, message: string}[]? failures
function Stream:write(text) end

---Takes the unfinished line as a prompt, and runs its actions. Gives the text to show.
---@return string text, {id: integer, message: string}[]? failures
function Stream:flush() end

---Makes the latest hit of a trigger count for so many lines after this one, for the triggers that come after it.
---@param id integer
---@param lines integer 0 closes it
function Stream:keep_open(id, lines) end

---The unfinished line so far, as it came.
---@return string
function Stream:pending() end

---@alias lpcregexp.EarlierHit {id: integer, groups: lpcregexp.Captures, before: lpcregexp.EarlierHit?}
---@alias lpcregexp.Style {foreground: string, background: string, bold: boolean, faint: boolean, italic: boolean, underline: boolean, blink: boolean, reverse: boolean}

---One match of a trigger.
---@class lpcregexp.Hit
---@field id integer the trigger's
---@field pattern integer which of the trigger's patterns has matched, from 1
---@field prompt boolean whether the line is a prompt: flush has ended it, or the next line is written over it
---@field line string the text that the trigger saw
---@field raw string the line as it came
---@field stream? lpcregexp.Stream nil in feed
---@field before? lpcregexp.EarlierHit the latest hit of the trigger that this one comes after
local Hit = {}

---Puts the text, as it is, in place of the match.
---@param text string
function Hit:replace(text) end

---Puts the text, as it is, in place of one group.
---@param group integer|string
---@param text string
function Hit:replace_group(group, text) end

---Lays a style over the match, or over one group.
---@param sgr string SGR parameters, such as "1;33"
---@param group? integer|string
function Hit:paint(sgr, group) end

---The style of the first character of the match, or of one group. It is nil if the group is not in the line.
---@param group? integer|string
---@return lpcregexp.Style?
function Hit:style(group) end

---The first and last position in hit.line of the match, or of one group. It is nil if the group took no part.
---@param group? integer|string
---@return integer? first, integer? last
function Hit:span(group) end

---The visible text of the match, or of one group, cut wherever the style changes.
---@param group? integer|string
---@return {text: string, style: lpcregexp.Style}[]
function Hit:runs(group) end

---Makes it as if the trigger had not matched here. What the action has already done to the line stays.
function Hit:decline() end

---Hides the line.
function Hit:gag() end

---Runs no later trigger on the line.
function Hit:stop() end

return M
