// Package report writes the points of an experiment as CSV and as SVG charts. No text of
// the user's goes into either.
package report

import (
	"fmt"
	"strings"

	"github.com/coterie-graph/coterie/algo/query"
)

// Header is the first line of the CSV.
func Header(x query.Experiment) string {
	return string(x.Sweep) + ",model,method,queries,answered,cut_off,mean_nodes,mean_weight,mean_ms,median_ms,precision,recall,f1"
}

// Row is a point's line. Figures that it lacks are empty.
func Row(p query.Point) string {
	row := fmt.Sprintf("%d,%s,%s,%d,%d,%t", p.Value, p.Model, p.Method, p.Queries, p.Answered, p.CutOff)
	switch {
	case p.Answered == 0:
		return row + ",,,,,,,"
	case p.Accuracy == nil:
		return row + fmt.Sprintf(",%.6g,%.6g,%.4g,%.4g,,,", p.Nodes, p.Weight, p.MeanMs, p.MedianMs)
	}
	return row + fmt.Sprintf(",%.6g,%.6g,%.4g,%.4g,%.4f,%.4f,%.4f", p.Nodes, p.Weight, p.MeanMs,
		p.MedianMs, p.Accuracy.Precision, p.Accuracy.Recall, p.Accuracy.F1)
}

// CSV is the whole table.
func CSV(x query.Experiment, points []query.Point) string {
	lines := []string{Header(x)}
	for _, p := range points {
		lines = append(lines, Row(p))
	}
	return strings.Join(lines, "\n") + "\n"
}
