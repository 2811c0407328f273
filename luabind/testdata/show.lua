-- show spells out any values, so that tests can compare them with a literal.
function show(...)
  local text = ""
  for i = 1, select("#", ...) do
    local v = select(i, ...)
    if type(v) == "table" then
      v = "{" .. show(unpack(v)) .. "}"
    elseif type(v) == "string" then
      v = "'" .. v .. "'"
    end
    text = text .. (i > 1 and " " or "") .. tostring(v)
  end
  return text
end

-- all gathers what an iterator gives.
function all(iterator)
  local rounds = {}
  for a, b in iterator do rounds[#rounds + 1] = {a, b} end
  return rounds
end
