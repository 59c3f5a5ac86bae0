package report

import (
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg/draw"
)

// A Scatter is points of the unit square, as pairs of coordinates.
type Scatter struct {
	Name   string
	Points []float64
}

func (t *Table) scatters(area draw.Canvas) error {
	tiles := draw.Tiles{Cols: len(t.Scatters), Rows: 1, PadX: 24}
	for i, s := range t.Scatters {
		var points plotter.XYs
		for at := 0; at < len(s.Points); at += 2 {
			points = append(points, plotter.XY{X: s.Points[at], Y: s.Points[at+1]})
		}
		dots, err := plotter.NewScatter(points)
		if err != nil {
			return err
		}
		dots.GlyphStyle = draw.GlyphStyle{Color: otherColours[0], Radius: 2, Shape: draw.CircleGlyph{}}
		p := newPlot()
		p.Add(dots)
		p.Title.Text = s.Name
		p.X.Min, p.X.Max = 0, 1
		p.Y.Min, p.Y.Max = 0, 1
		p.Draw(tiles.At(area, i, 0))
	}
	return nil
}
