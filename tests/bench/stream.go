package main

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/regexp"
)

// This file times regexp.Stream against a Scanner that has the whole text.

func (b *bench) streams() {
	t := &table{
		title:   "rebar's searches of whole texts, through a Stream: microseconds for a Scanner, and the Stream's speed as a share of that.",
		columns: []string{"Search", "Scanner", "Writes of 64 KiB", "Writes of 1 KiB"},
	}
	for _, s := range b.searches {
		if strings.Contains(s.Name, b.match) && !strings.HasPrefix(s.Model, "grep") {
			b.streamRow(t, s.Name, must(regexp.CompileWith(s.Pattern, s.options())), s.text)
		}
	}
	if rows := len(t.rows); rows > 0 {
		t.addSummary()
		t.rows[rows][0], t.rows[rows+1][0] = math.NaN(), math.NaN()
	}
	b.print(t)

	t = &table{title: "The same on 1 MiB where the Scanner only looks for a literal, and a Stream must also follow what is open.", columns: t.columns}
	prose := b.texts[chat]
	long := strings.Repeat(strings.Join(prose, " "), 1+(1<<20)/len(strings.Join(prose, " ")))[:1<<20]
	for _, c := range [][3]string{
		{`(?s)-BEGIN-.*?-END-`, "-BEGIN-" + long + "-END-", "open for all 1 MiB"},
		{`(?s)-BEGIN-.*?-END-`, long, "never starting"},
		{`[a-z]{1,30}=(\d+);`, strings.Repeat("abcdefgh", 1<<17) + "=1;", "on letters"},
		{`\w+\s+\w+=(\d+);`, strings.Repeat("abc defg", 1<<17) + "=1;", "on words"},
	} {
		b.streamRow(t, "`"+c[0]+"`, "+c[2], must(regexp.CompileWith(c[0], regexp.Options{Syntax: regexp.Perl})), c[1])
	}
	b.print(t)
}

func (b *bench) streamRow(t *table, name string, re *regexp.Regexp, text string) {
	if _, err := re.NewStream(); err != nil {
		return
	}
	ctx, bytes := context.Background(), []byte(text)
	scan := func() (sum int64) {
		for scanner := re.Scan(text, regexp.Search{}); scanner.Next(ctx); {
			sum += int64(scanner.Spans()[1])
		}
		return sum
	}
	stream := func(size int) (sum int64) {
		s := must(re.NewStream())
		drain := func() {
			for s.Next(ctx) {
				sum += s.Spans()[1]
			}
		}
		for piece := range slices.Chunk(bytes, size) {
			s.Write(piece)
			drain()
		}
		s.Close()
		drain()
		return sum
	}
	agree(stream(64<<10) == scan() && stream(1<<10) == scan(), name)
	us := b.measure(1000, func() { scan() }, func() { stream(64 << 10) }, func() { stream(1 << 10) })
	t.add(name, us[0], us[0]/us[1], us[0]/us[2])
}
