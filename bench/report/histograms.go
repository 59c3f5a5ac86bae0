package report

import (
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Histogram is the density of a sample, in equal bins from From to To, beside the true one.
type Histogram struct {
	Name     string
	From, To float64
	Bins     []float64
	Density  func(x float64) float64
}

const histogramsAcross, histogramHeight = 4, 110

func (t *Table) histograms(area draw.Canvas) error {
	tiles := draw.Tiles{Cols: histogramsAcross, Rows: t.histogramRows(), PadX: 14, PadY: 10}
	for i, h := range t.Histograms {
		bars := &plotter.Histogram{Width: (h.To - h.From) / float64(len(h.Bins)), FillColor: otherColours[3]}
		for j, height := range h.Bins {
			left := h.From + float64(j)*bars.Width
			bars.Bins = append(bars.Bins, plotter.HistogramBin{Min: left, Max: left + bars.Width, Weight: height})
		}
		bars.LineStyle = draw.LineStyle{Color: paper, Width: 0.3}
		truth := plotter.NewFunction(h.Density)
		truth.Samples = 150
		truth.XMin = h.From + bars.Width/8
		truth.XMax = h.To - bars.Width/8
		truth.Color = ink
		truth.Width = vg.Points(1)
		p := newPlot()
		p.Add(bars, truth)
		p.HideY()
		p.Title.Text, p.Title.TextStyle.Font.Size, p.X.Tick.Label.Font.Size, p.Y.Max = h.Name, 9, 8, 1.1*p.Y.Max
		p.Draw(tiles.At(area, i%histogramsAcross, i/histogramsAcross))
	}
	return nil
}

func (t *Table) histogramRows() int {
	return (len(t.Histograms) + histogramsAcross - 1) / histogramsAcross
}
