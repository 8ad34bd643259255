package codec

import (
	"encoding/binary"
	"math"
)

// Floats takes a long list, bit for bit.
func Floats(c *Codec, list *[]float64) {
	inRuns(c, list, func(run []float64) {
		if c.Reads() {
			c.readFloats(run)
		} else {
			c.writeFloats(run)
		}
	})
}

func (c *Codec) readFloats(values []float64) {
	block := c.readBlock()
	if !c.require(len(block) == 8*len(values)) {
		return
	}
	for i := range values {
		values[i] = math.Float64frombits(binary.LittleEndian.Uint64(block[8*i:]))
	}
}

func (c *Codec) writeFloats(values []float64) {
	block := c.block[:0]
	for _, value := range values {
		block = binary.LittleEndian.AppendUint64(block, math.Float64bits(value))
	}
	c.writeBlock(block)
}
