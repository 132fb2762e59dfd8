package report

import (
	"fmt"
	"strings"
	"time"

	"sl-lsp/decide"
)

// Stats returns a table of the time by phase and of the counts, or "" for nil.
func Stats(stats *decide.Stats) string {
	if stats == nil {
		return ""
	}
	width, total := len("total"), time.Duration(0)
	for _, phase := range stats.Phases {
		width, total = max(width, len(phase.Name)), total+phase.Time
	}
	for _, count := range stats.Counts {
		width = max(width, len(count.Name))
	}
	var out strings.Builder
	out.WriteString("Time by phase:\n")
	for _, phase := range stats.Phases {
		fmt.Fprintf(&out, "  %-*s %12.3f ms %3d%%\n", width, phase.Name, milliseconds(phase.Time), 100*phase.Time/max(total, 1))
	}
	fmt.Fprintf(&out, "  %-*s %12.3f ms\n", width, "total", milliseconds(total))
	if len(stats.Counts) > 0 {
		out.WriteString("Counts:\n")
	}
	for _, count := range stats.Counts {
		fmt.Fprintf(&out, "  %-*s %12d\n", width, count.Name, count.Value)
	}
	return out.String()
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

type jsonStats struct {
	Milliseconds map[string]float64 `json:"milliseconds"`
	Counts       map[string]int64   `json:"counts"`
}

func statsAsJSON(stats *decide.Stats) *jsonStats {
	if stats == nil {
		return nil
	}
	out := &jsonStats{map[string]float64{}, map[string]int64{}}
	for _, phase := range stats.Phases {
		out.Milliseconds[phase.Name] = milliseconds(phase.Time)
	}
	for _, count := range stats.Counts {
		out.Counts[count.Name] = count.Value
	}
	return out
}
