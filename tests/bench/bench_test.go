package main

import (
	"encoding/xml"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Each section ends the run if an answer is wrong. Growth is left out for its time.
func TestEverySectionChecksItsAnswersAndPrintsATable(t *testing.T) {
	var out strings.Builder
	b := &bench{corpus: generateCorpus(300), out: &out, rounds: 1, chart: filepath.Join(t.TempDir(), "chart.svg")}
	for _, s := range sections[:len(sections)-1] {
		out.Reset()
		s.run(b)
		if strings.Count(out.String(), "\n| ") < 3 {
			t.Errorf("%s printed %q", s.name, out.String())
		}
	}
	var chart struct {
		Marks []struct{} `xml:"rect"`
	}
	svg, _ := os.ReadFile(b.chart)
	if err := xml.Unmarshal(svg, &chart); err != nil || len(chart.Marks) < 4 {
		t.Errorf("the chart has %d marks, %v", len(chart.Marks), err)
	}
}
