package protocol_test

import (
	"reflect"
	"testing"

	"github.com/coterie-graph/coterie/internal/figure"
	"github.com/coterie-graph/coterie/internal/protocol"
)

func TestReplySurvivesTheWireAndNoPartOfItPassesForOne(t *testing.T) {
	want := protocol.Reply{ID: 7, Explored: &protocol.Explored{Scene: figure.Scene{
		Names: []string{"東", "<b>"}, Nodes: []int32{3, 1 << 30}, Roles: []figure.Role{figure.Chosen, figure.Outsider},
		Degrees: []int32{1, 9}, XY: []float32{0.5, -1, 2, 3}, Ends: []int32{0, 1}, Ties: []uint8{4},
		Trussness: []int32{5}, NodeColours: []figure.Colour{figure.Overlap, 1}, EdgeColours: []figure.Colour{1},
		Model: "kdr", Tree: []int32{0}, Measures: []float64{-1, 1e300},
	}}}
	message, err := want.Encode()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := protocol.DecodeReply(message); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	for length := range message {
		if _, err := protocol.DecodeReply(message[:length]); err == nil {
			t.Fatalf("the first %d bytes decoded", length)
		}
	}
}
