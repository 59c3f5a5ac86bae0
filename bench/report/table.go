// Package report writes results as Markdown tables and SVG charts.
package report

import (
	"math"
	"strconv"
	"strings"
)

// A Table is measurements of several rows under the same columns.
type Table struct {
	Name, Title string // Name is the chart's file name, without its ending
	Columns     []string
	Rows        []Row
	// With X, the chart has a line for each row, and X has each column's place on
	// the axis XLabel. Without it, the chart has a plot of bars for each column.
	X      []float64
	XLabel string
	// Ratios puts the bars of all the plots on one logarithmic scale, which starts at 1.
	Ratios bool
	// Histograms or Scatters stand in place of all that, for a chart that has no figures to print.
	Histograms []Histogram
	Scatters   []Scatter
}

// A Row has a value for each column, or NaN where there is none.
type Row struct {
	Name   string
	Values []float64
}

// Add appends a value to the named row, which it creates if need be.
func (t *Table) Add(row string, value float64) {
	for i := range t.Rows {
		if t.Rows[i].Name == row {
			t.Rows[i].Values = append(t.Rows[i].Values, value)
			return
		}
	}
	t.Rows = append(t.Rows, Row{row, []float64{value}})
}

// number shows about as many digits as a noisy machine supports.
func number(v float64) string {
	switch {
	case math.IsNaN(v):
		return "-"
	case v >= 100 || v == math.Trunc(v):
		return strconv.FormatFloat(v, 'f', 0, 64)
	case v >= 10:
		return strconv.FormatFloat(v, 'f', 1, 64)
	case v >= 0.1:
		return strconv.FormatFloat(v, 'f', 2, 64)
	}
	return strconv.FormatFloat(v, 'f', 3, 64)
}

// Markdown returns the title and the table.
func (t *Table) Markdown() string {
	if t.Rows == nil {
		return ""
	}
	rows := [][]string{append([]string{t.XLabel}, t.Columns...)}
	for _, row := range t.Rows {
		cells := []string{row.Name}
		for _, v := range row.Values {
			cells = append(cells, number(v))
		}
		rows = append(rows, cells)
	}
	return "**" + t.Title + "**\n\n" + Markdown(rows)
}

// Markdown lays out a table whose first row has the titles. All but its first column are flush right.
func Markdown(rows [][]string) (text string) {
	for i, cells := range rows {
		text += "|"
		for _, cell := range cells {
			text += strings.TrimRight(" "+strings.ReplaceAll(cell, "*", `\*`), " ") + " |"
		}
		text += "\n"
		if i == 0 {
			text += "|---|" + strings.Repeat("--:|", len(cells)-1) + "\n"
		}
	}
	return text
}
