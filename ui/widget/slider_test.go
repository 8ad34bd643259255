package widget

import (
	"slices"
	"testing"

	"github.com/vugu/vugu"
)

// typed is an input event with only a value.
type typed struct {
	vugu.DOMEvent
	text string
}

func (e typed) PropString(...string) string { return e.text }

func TestNumberBoxCountsInItsLastDecimal(t *testing.T) {
	var applied []int
	slider := Slider{
		Range:  Range{Min: 1, Max: 99, Limit: 99, Value: 90, Decimals: 2},
		Change: ChangeFunc(func(event ChangeEvent) { applied = append(applied, event.Value) }),
	}
	for _, text := range []string{"0", "0.", "0.5", "0.57", "NaN", "0.578"} {
		slider.typeNumber(typed{text: text})
	}
	if slider.endTyping(typed{}); !slices.Equal(applied, []int{50, 57, 58}) || slider.number() != "0.58" {
		t.Errorf("applied %v; the box says %s", applied, slider.number())
	}
}

func TestNumberBoxAppliesOnlyValuesInRange(t *testing.T) {
	var applied []int
	slider := Slider{
		Range:  Range{Min: 1, Max: 10, Limit: 16, Value: 3},
		Change: ChangeFunc(func(event ChangeEvent) { applied = append(applied, event.Value) }),
	}
	for _, text := range []string{"", "0", "1", "12", "123"} {
		if slider.typeNumber(typed{text: text}); slider.number() != text {
			t.Errorf("typing %q left %q in the box", text, slider.number())
		}
	}
	if slider.endTyping(typed{}); !slices.Equal(applied, []int{1, 12, 16}) || slider.number() != "16" {
		t.Errorf("applied %v; the box says %s", applied, slider.number())
	}
}
