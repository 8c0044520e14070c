//go:build !js

package main

import (
	"fmt"
	"strings"
)

// print writes a Markdown table with a column for each editor. The results are by size, and then by editor.
func (b *bench) print(contenders []contender, results [][]result) {
	row := func(blocks, what string, cell func(editor int) string) {
		cells := []string{blocks, what}
		for i := range contenders {
			cells = append(cells, cell(i))
		}
		fmt.Println(strings.ReplaceAll("| "+strings.Join(cells, " | ")+" |", "|  |", "| |"))
	}
	row("blocks", "milliseconds", func(i int) string { return contenders[i].name })
	row("--:", "---", func(int) string { return "--:" })
	for i, size := range b.sizes {
		of := results[i]
		row(grouped(float64(size)), "first screen, from the mount call", func(i int) string { return grouped(of[i].fromMount.median()) })
		row("", "first screen, from navigation", func(i int) string { return grouped(of[i].fromNavigation.median()) + b.cpuOf(of[i].loadCPU) })
		row("", "all in the page, from the mount call", func(i int) string { return grouped(of[i].whole.median()) })
		row("", "a letter, median / p95", func(i int) string { return b.describe(of[i].letter) })
		row("", "Enter, median / p95", func(i int) string { return b.describe(of[i].enter) })
		if b.shape == "blocks" {
			row("", "a paste of "+grouped(pastedBlocks)+" blocks", func(i int) string { return grouped(of[i].paste.painted.median()) + b.cpuOf(of[i].paste.cpu) })
		}
	}
	if b.footnote != "" {
		fmt.Print("\n", b.footnote, "\n")
	}
}

func (b *bench) describe(s strokes) string {
	return fmt.Sprintf("%.1f / %.1f", s.painted.median(), s.painted.percentile(0.95)) + b.cpuOf(s.cpu)
}

func (b *bench) cpuOf(cpu samples) string {
	if !b.tuning {
		return ""
	}
	return fmt.Sprintf(" (CPU %.1f)", cpu.median())
}

// grouped rounds a number, and puts commas between its thousands.
func grouped(number float64) string {
	digits := fmt.Sprintf("%.0f", number)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}
