package engine_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/engine"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/dev/testgraph"
)

func scribbleOn(answer engine.Answer) {
	for _, members := range answer.Members {
		clear(members)
	}
	for _, core := range answer.Nested {
		clear(core.Nodes)
	}
	clear(answer.Phases)
}

// contents copies what scribbleOn reaches, without the times.
func contents(answer engine.Answer) (lists [][]int32) {
	for _, members := range answer.Members {
		lists = append(lists, slices.Clone(members))
	}
	for _, core := range answer.Nested {
		lists = append(lists, slices.Clone(core.Nodes))
	}
	for _, phase := range answer.Phases {
		lists = append(lists, []int32{int32(phase.Nodes)})
	}
	return lists
}

func TestAnAnswerBelongsToItsCaller(t *testing.T) {
	for _, model := range query.Models() {
		for _, method := range model.Methods {
			t.Run(string(model.Name)+"/"+string(method.Name), func(t *testing.T) {
				e := open(t, testgraph.Paper())
				follow := func(name string, interim func(engine.Answer) error) engine.Answer {
					answer, err := e.AnswerWithInterims(t.Context(), query.Request{
						Model: model.Name, Method: method.Name, Query: []string{name}, Attributes: []string{"parity=1"},
					}, interim)
					if err != nil || len(answer.Communities) == 0 {
						t.Fatalf("got %+v, %v", answer, err)
					}
					return answer
				}
				first := follow("v8", nil)
				want := contents(first)
				follow("v1", nil)
				if got := contents(first); !reflect.DeepEqual(got, want) {
					t.Errorf("a later search changed %v to %v", want, got)
				}
				scribbleOn(first)
				again := follow("v8", func(soFar engine.Answer) error {
					scribbleOn(soFar)
					return nil
				})
				if got := contents(again); !reflect.DeepEqual(got, want) {
					t.Errorf("after changes to earlier answers, got %v, want %v", got, want)
				}
			})
		}
	}
}

func TestNestedCoresHoldTheSameNodesByBothMethods(t *testing.T) {
	e := open(t, testgraph.Paper())
	for _, name := range []string{"v1", "v5", "v8"} {
		nested := func(method query.Method) (lists [][]int32) {
			answer, _ := e.Answer(t.Context(), query.Request{
				Model: query.Attribute, Method: method, Query: []string{name}, Attributes: []string{"parity=1"},
			})
			for _, core := range answer.Nested {
				lists = append(lists, slices.Sorted(slices.Values(core.Nodes)))
			}
			return lists
		}
		if got, want := nested(query.Forest), nested(query.Baseline); want == nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
}
