package report

import "math"

// Axis maps values to the range from 0 to 1.
type Axis struct {
	low, high   float64
	logarithmic bool
}

// NewAxis spans some values and 0 or, if they differ thirtyfold, whole powers of ten.
func NewAxis(values []float64) Axis {
	least, leastPositive, most := 0.0, math.Inf(1), 0.0
	for _, value := range values {
		least, most = min(least, value), max(most, value)
		if value > 0 {
			leastPositive = min(leastPositive, value)
		}
	}
	if least == 0 && most > 30*leastPositive {
		return Axis{math.Floor(math.Log10(leastPositive)), math.Ceil(math.Log10(most)), true}
	}
	if least == most {
		most = 1
	}
	step := roundStep(most - least)
	return Axis{step * math.Floor(least/step), step * math.Ceil(most/step), false}
}

// roundStep cuts a span into at most five parts, each 1, 2 or 5 times a power of ten.
func roundStep(span float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/5)))
	for _, factor := range []float64{1, 2, 5} {
		if 5*factor*power >= span*(1-1e-9) {
			return factor * power
		}
	}
	return 10 * power
}

// IsLogarithmic reports the kind of scale.
func (a Axis) IsLogarithmic() bool { return a.logarithmic }

// Share places a value. On a logarithmic axis, 0 lies at the bottom.
func (a Axis) Share(value float64) float64 {
	if a.logarithmic {
		value = math.Log10(value)
	}
	return max((value-a.low)/(a.high-a.low), 0)
}

func (a Axis) ticks() (values []float64) {
	step := roundStep(a.high - a.low)
	if a.logarithmic {
		step = max(step, 1)
	}
	for i := 0.0; a.low+i*step <= a.high+step/100 && i < 10; i++ {
		values = append(values, a.low+i*step)
		if a.logarithmic {
			values[len(values)-1] = math.Pow(10, a.low+i*step)
		}
	}
	return values
}
