package codec

import (
	"encoding/binary"
	"math"
	"slices"
)

// mostDistinct is up to where a run of floats is stored as its distinct values and their positions.
const mostDistinct = runLength / 4

// Floats takes a long list, bit for bit. Weights tend to repeat, being counts or short decimals.
func Floats(c *Codec, list *[]float64) {
	var d dictionary
	inRuns(c, list, func(run []float64) {
		if c.Reads() {
			d.read(c, run)
		} else {
			d.write(c, run)
		}
	})
}

// dictionary has the distinct values of a run, and the position of each element among them.
type dictionary struct {
	values    []float64
	positions []uint32
	byBits    map[uint64]uint32
}

// write gives a run one block of values and, unless those are the run itself, one of positions.
func (d *dictionary) write(c *Codec, run []float64) {
	if !d.shortens(run) {
		c.writeFloats(run)
		return
	}
	c.writeFloats(d.values)
	integerRun(c, d.positions)
}

func (d *dictionary) shortens(run []float64) bool {
	if d.byBits == nil {
		d.byBits = map[uint64]uint32{}
	}
	clear(d.byBits)
	d.values, d.positions = d.values[:0], d.positions[:0]
	for _, value := range run {
		position, isKnown := d.byBits[math.Float64bits(value)]
		if !isKnown {
			if len(d.values) == mostDistinct {
				return false
			}
			position = uint32(len(d.values))
			d.byBits[math.Float64bits(value)] = position
			d.values = append(d.values, value)
		}
		d.positions = append(d.positions, position)
	}
	return len(d.values) < len(run)
}

func (d *dictionary) read(c *Codec, run []float64) {
	block := c.readBlock()
	if len(block) == 8*len(run) {
		decodeFloats(run, block)
		return
	}
	values := slices.Grow(d.values[:0], len(block)/8)[:len(block)/8]
	positions := slices.Grow(d.positions[:0], len(run))[:len(run)]
	d.values, d.positions = values, positions
	decodeFloats(values, block)
	integerRun(c, positions)
	for i, position := range positions {
		if int(position) >= len(values) {
			c.Fail(ErrDamaged)
			return
		}
		run[i] = values[position]
	}
}

func (c *Codec) writeFloats(values []float64) {
	block := c.block[:0]
	for _, value := range values {
		block = binary.LittleEndian.AppendUint64(block, math.Float64bits(value))
	}
	c.writeBlock(block)
}

func decodeFloats(values []float64, block []byte) {
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(block[8*i:]))
	}
}
