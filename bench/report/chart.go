package report

import (
	"bytes"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

func rgb(hex uint32) color.Color { return color.RGBA{byte(hex >> 16), byte(hex >> 8), byte(hex), 255} }

// The charts paint their own background, so they read the same on light and dark
// pages. The colours are Okabe and Ito's, which colour-blind readers can tell apart.
var (
	paper, ink, faint = rgb(0xfafafa), rgb(0x222222), rgb(0xdddddd)
	ourColour         = rgb(0xd55e00)
	otherColours      = []color.Color{
		rgb(0x0072b2), rgb(0x009e73), rgb(0xcc79a7), rgb(0x56b4e9), rgb(0xe69f00), rgb(0x555555),
	}
)

const (
	width  = 640
	margin = 12
	header = 34
)

func init() {
	plot.DefaultFont = font.Font{Typeface: "Liberation", Variant: "Sans"}
	plotter.DefaultFont = plot.DefaultFont
}

func style(size vg.Length) text.Style {
	return text.Style{Color: ink, Font: font.From(plot.DefaultFont, size), Handler: plot.DefaultTextHandler}
}

func isOurs(row Row) bool { return strings.HasPrefix(row.Name, "widerand") }

// SVG returns the chart.
func (t *Table) SVG() ([]byte, error) {
	height := vg.Length(header + 2*margin + 24 + 17*len(t.Rows))
	paint := t.bars
	if t.X != nil {
		height, paint = 360, t.lines
	} else if t.Histograms != nil {
		height = vg.Length(header + margin + histogramHeight*t.histogramRows())
		paint = t.histograms
	} else if t.Scatters != nil {
		height, paint = 360, t.scatters
	}
	svg := vgsvg.New(width, height)
	page := draw.New(svg)
	page.SetColor(paper)
	page.Fill(page.Rectangle.Path())
	title := t.Title
	if t.Ratios {
		title += " (logarithmic bars)"
	}
	page.FillText(style(12), vg.Point{X: margin, Y: height - margin - 12}, title)
	if err := paint(draw.Crop(page, margin, -margin, margin, -header)); err != nil {
		return nil, err
	}
	var b bytes.Buffer
	_, err := svg.WriteTo(&b)
	// Few readers have the Liberation fonts. These have the same metrics.
	return bytes.ReplaceAll(b.Bytes(), []byte("font-family:Liberation Sans"),
		[]byte("font-family:Liberation Sans,Arial,Helvetica,sans-serif")), err
}

func newPlot() *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.TextStyle.Font.Size, p.X.Label.TextStyle.Font.Size = 10, 10
	return p
}

// nameWidth leaves room for a reader whose fallback font is wider.
func (t *Table) nameWidth() (widest vg.Length) {
	for _, row := range t.Rows {
		widest = max(widest, style(10).Width(row.Name))
	}
	return widest * 1.15
}

func (t *Table) barLength(v float64) float64 {
	if t.Ratios {
		return max(0, math.Log(v))
	}
	return v
}

// longestBar is the longest of those that share the column's scale.
func (t *Table) longestBar(column int) (longest float64) {
	for _, row := range t.Rows {
		for i, v := range row.Values {
			if length := t.barLength(v); length > longest && (i == column || t.Ratios) {
				longest = length
			}
		}
	}
	return longest
}

func (t *Table) bars(area draw.Canvas) error {
	names := t.nameWidth() + 8
	plotWidth := (area.Size().X - names) / vg.Length(len(t.Columns))
	for column, title := range t.Columns {
		p := newPlot()
		p.Title.Text = title
		p.HideAxes()
		var labels plotter.XYLabels
		for i, row := range t.Rows {
			v := row.Values[column]
			y := float64(-i)
			if math.IsNaN(v) {
				continue
			}
			length := t.barLength(v)
			bar, err := plotter.NewBarChart(plotter.Values{length}, 11)
			if err != nil {
				return err
			}
			bar.Horizontal = true
			bar.XMin = y
			bar.LineStyle.Width = 0
			bar.Color = otherColours[0]
			if isOurs(row) {
				bar.Color = ourColour
			}
			p.Add(bar)
			labels.XYs = append(labels.XYs, plotter.XY{X: length, Y: y})
			labels.Labels = append(labels.Labels, " "+number(v))
		}
		values, err := plotter.NewLabels(labels)
		if err != nil {
			return err
		}
		for i := range values.TextStyle {
			values.TextStyle[i] = style(9)
			values.TextStyle[i].YAlign = draw.YCenter
		}
		values.Offset.X = 3
		p.Add(values)
		p.X.Min = 0
		p.X.Max = 1.1 * t.longestBar(column)
		p.Y.Min = 0.4 - float64(len(t.Rows))
		p.Y.Max = 0.6

		left := names + vg.Length(column)*plotWidth
		canvas := draw.Crop(area, left, left+plotWidth-8-area.Size().X, 0, 0)
		p.Draw(canvas)
		if column == 0 {
			data := p.DataCanvas(canvas)
			name := style(10)
			name.YAlign = draw.YCenter
			for i, row := range t.Rows {
				area.FillText(name, vg.Point{X: area.Min.X, Y: data.Y(p.Y.Norm(float64(-i)))}, row.Name)
			}
		}
	}
	return nil
}

func (t *Table) lines(area draw.Canvas) error {
	p := newPlot()
	legend := plot.NewLegend()
	legend.TextStyle = style(10)
	legend.Top = true
	legend.Left = true
	legend.Padding = 5
	legend.ThumbnailWidth = 26
	grid := plotter.NewGrid()
	grid.Horizontal.Color, grid.Vertical.Color = faint, faint
	p.Add(grid)

	ours, others := 0, 0
	for _, row := range t.Rows {
		var points plotter.XYs
		for i, v := range row.Values {
			if !math.IsNaN(v) {
				points = append(points, plotter.XY{X: t.X[i], Y: v})
			}
		}
		line, marks, err := plotter.NewLinePoints(points)
		if err != nil {
			return err
		}
		if isOurs(row) {
			line.Color = ourColour
			line.Width = 2.5
			line.Dashes = plotutil.Dashes(ours)
			marks.Shape = draw.CircleGlyph{}
			ours++
		} else {
			round := others / len(otherColours)
			line.Color = otherColours[others%len(otherColours)]
			line.Width = 1.2
			line.Dashes = plotutil.Dashes(round)
			marks.Shape = []draw.GlyphDrawer{draw.BoxGlyph{}, draw.PyramidGlyph{}}[round%2]
			others++
		}
		marks.Color = line.Color
		p.Add(line, marks)
		legend.Add(row.Name, line, marks)
	}

	var xTicks, yTicks plot.ConstantTicks
	for i, x := range t.X {
		xTicks = append(xTicks, plot.Tick{Value: x, Label: t.Columns[i]})
	}
	p.Y.Min, p.Y.Max = p.Y.Min/1.3, p.Y.Max*1.3
	steps := []float64{1, 2, 5}
	if p.Y.Max/p.Y.Min > 2000 {
		steps = steps[:1]
	}
	for power := -3; power < 10; power++ {
		for _, step := range steps {
			yTicks = append(yTicks,
				plot.Tick{
					Value: step * math.Pow10(power),
					Label: strconv.FormatFloat(step*math.Pow10(power), 'f', max(0, -power), 64) + "  ",
				})
		}
	}
	yTicks = slices.DeleteFunc(yTicks,
		func(tick plot.Tick) bool { return tick.Value < p.Y.Min || tick.Value > p.Y.Max })
	p.X.Scale = plot.LogScale{}
	p.Y.Scale = plot.LogScale{}
	p.X.Tick.Marker = xTicks
	p.Y.Tick.Marker = yTicks
	p.X.Label.Text = t.XLabel

	legendWidth := t.nameWidth() + 32
	p.Draw(draw.Crop(area, 0, -legendWidth-margin, 0, 0))
	legend.Draw(draw.Crop(area, area.Size().X-legendWidth, 0, 0, 0))
	return nil
}
