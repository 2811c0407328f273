-- Triggers for examples/mud. The client gives a script the table triggers, whose patterns
-- are Perl's, and the function send.

triggers:add([[^Welcome, \w+\.]], function() send("look") end, {once = true})
triggers:add([[\d+ gold coins]], function(_, hit) hit:paint("1;33") end, {all = true})
triggers:add([[says: .*\bbuy\b.*\bgold\b]], function(_, hit) hit:gag() end, {ignore_case = true, loose = true})
triggers:add([[^(\w+) says: ping$]], function(groups) send("say pong, " .. groups[1]) end)
