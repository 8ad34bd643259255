// Package eval measures answers, and runs experiments like those in section 6 of the
// intimate-core paper.
package eval

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/internal/check"
	"github.com/coterie-graph/coterie/algo/internal/timelimit"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/algo/synth"
)

// ErrNoTruth refuses an experiment that needs ground truth on a graph without any.
var ErrNoTruth = errors.New("this experiment needs ground-truth communities")

// ErrCutOff is the error of a search that reached its time limit.
var ErrCutOff = errors.New("the search was cut off")

// Try runs a request as a contender, within a time limit that leaves out building indexes.
// It raises k to the least that the model takes, and gives the Attribute model the two
// attributes that the query shares most, unless the request names some.
func Try(
	ctx context.Context, e *engine.Engine, request query.Request, as query.Contender, limit time.Duration,
) (engine.Answer, error) {
	request = as.Request(request)
	if request.Reads(query.AttributesSetting) && len(request.Attributes) == 0 {
		nodes, err := e.LookUp(ctx, request.Query)
		if err != nil {
			return engine.Answer{}, err
		}
		request.Attributes, err = e.SharedAttributes(ctx, nodes)
		if err != nil {
			return engine.Answer{}, err
		}
	}
	answer, err := e.Answer(timelimit.With(ctx, limit), request)
	if ctx.Err() == nil && (errors.Is(err, context.DeadlineExceeded) || answer.ElapsedMs > query.Milliseconds(limit)) {
		return engine.Answer{}, ErrCutOff
	}
	return answer, err
}

// Run reports each point as soon as it is finished. The truth may be empty, and each of its
// communities is in ascending order.
func Run(
	ctx context.Context, e *engine.Engine, truth [][]int32, x query.Experiment, report func(query.Point) error,
) (err error) {
	if err := x.Check(); err != nil {
		return err
	}
	if err := check.Nodes(e.Graph(), truth...); err != nil {
		return err
	}
	if report == nil {
		return errors.New("an experiment needs a function to report to")
	}
	if len(truth) == 0 && (x.PaperWeights || x.Draw == query.FromTruth) {
		return ErrNoTruth
	}
	for _, c := range x.Contenders {
		if model, _ := c.Model.Info(); model.NeedsAttributes() && e.Graph().AttributeCount() == 0 {
			return fmt.Errorf("leave out the %s model, since %w", model.Name, engine.ErrNoAttributes)
		}
	}
	if x.PaperWeights {
		e, err = engine.Open(ctx, synth.Weigh(e.Graph(), query.PaperWeights, truth, x.Seed))
		if err != nil {
			return err
		}
	}
	for _, value := range x.Values {
		at := x.At(value)
		trials, err := DrawQueries(ctx, e, truth, at)
		if err != nil {
			return err
		}
		for _, contender := range x.Contenders {
			point := query.Point{Contender: contender, Value: value, Queries: len(trials)}
			if err := measurePoint(ctx, e, at, trials, &point); errors.Is(err, ErrCutOff) {
				point = query.Point{Contender: contender, Value: value, Queries: len(trials), CutOff: true}
			} else if err != nil {
				return err
			}
			if err := report(point); err != nil {
				return err
			}
		}
	}
	return nil
}

func measurePoint(ctx context.Context, e *engine.Engine, x query.Experiment, trials []Trial, point *query.Point) error {
	var times []float64
	var accuracy query.Accuracy
	judged := 0.0
	for _, trial := range trials {
		answer, err := Try(ctx, e, query.Request{Query: trial.Query, K: &trial.K, Gamma: &x.Gamma, H: &x.H},
			point.Contender, x.Limit)
		if err != nil {
			return err
		}
		if len(answer.Communities) == 0 {
			continue
		}
		group, err := e.Group(ctx, answer, 0)
		if err != nil {
			return err
		}
		measures, _, err := survey(group, progress.Start(ctx, "Measuring", 0))
		if err != nil {
			return err
		}
		times, point.MeanMs = append(times, answer.ElapsedMs), point.MeanMs+answer.ElapsedMs
		point.Nodes, point.Weight = point.Nodes+float64(measures.Nodes), point.Weight+measures.Weight
		if a := Accuracy(group, trial.Truth); a != nil {
			accuracy, judged = query.Accuracy{Precision: accuracy.Precision + a.Precision,
				Recall: accuracy.Recall + a.Recall, F1: accuracy.F1 + a.F1}, judged+1
		}
	}
	point.Answered = len(times)
	if len(times) > 0 {
		slices.Sort(times)
		n := float64(len(times))
		point.Nodes, point.Weight, point.MeanMs, point.MedianMs = point.Nodes/n,
			point.Weight/n, point.MeanMs/n, times[len(times)/2]
	}
	if judged > 0 {
		point.Accuracy = &query.Accuracy{Precision: accuracy.Precision / judged,
			Recall: accuracy.Recall / judged, F1: accuracy.F1 / judged}
	}
	return nil
}
