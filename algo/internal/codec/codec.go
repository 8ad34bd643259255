// Package codec writes the fields of a graph and its indexes to a stream, and reads them back.
//
// One function describes a type for both directions, so the two cannot drift apart. The stream is a
// series of small blocks. Each has a checksum that also covers all blocks before it, and none is
// looked at before that is checked. So a damaged length allocates nothing, and neither direction holds
// more than one block apart from the arrays themselves.
package codec

import (
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/coterie-graph/coterie/algo/progress"
)

// ErrDamaged is the error for a stream that is not as it was written.
var ErrDamaged = errors.New("the snapshot is damaged")

const (
	// runLength is how many elements of an array share a block, which then fits the processor's cache.
	runLength = 1 << 15
	// mostBlockBytes has room for a run of numbers that cannot be shortened.
	mostBlockBytes = 8*runLength + 64
	// A block follows its length and its checksum.
	headerBytes = 8
)

// Codec either writes or reads. It keeps its first error, and does nothing from then on.
type Codec struct {
	out io.Writer
	in  io.Reader
	// unread counts the bytes that are still to come from in.
	unread int64

	meter    *progress.Meter
	checksum uint32
	block    []byte
	err      error
}

// NewWriter returns a Codec that changes none of the fields that it is shown.
func NewWriter(out io.Writer, meter *progress.Meter) *Codec {
	return &Codec{out: out, meter: meter, block: make([]byte, mostBlockBytes)}
}

// NewReader returns a Codec that fills the fields that it is shown, which must be zero. The meter counts bytes.
func NewReader(in io.Reader, size int64, meter *progress.Meter) *Codec {
	return &Codec{in: in, unread: size, meter: meter, block: make([]byte, mostBlockBytes)}
}

// Reads tells the direction.
func (c *Codec) Reads() bool { return c.in != nil }

// Err returns the first error.
func (c *Codec) Err() error { return c.err }

// Fail records an error, unless it is nil or there is one already.
func (c *Codec) Fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

// require reports whether reading can go on.
func (c *Codec) require(isSound bool) bool {
	if !isSound {
		c.Fail(ErrDamaged)
	}
	return c.err == nil
}

func (c *Codec) writeBlock(block []byte) {
	if c.err != nil {
		return
	}
	c.checksum = crc32.Update(c.checksum, crc32.IEEETable, block)
	header := binary.LittleEndian.AppendUint32(nil, uint32(len(block)))
	header = binary.LittleEndian.AppendUint32(header, c.checksum)
	_, c.err = c.out.Write(header)
	if c.err == nil {
		_, c.err = c.out.Write(block)
	}
	c.Fail(c.meter.Add(headerBytes + len(block)))
}

// readBlock returns bytes that last until the next call, or nil after an error.
func (c *Codec) readBlock() []byte {
	header := c.readBytes(headerBytes)
	if c.err != nil {
		return nil
	}
	length, checksum := binary.LittleEndian.Uint32(header), binary.LittleEndian.Uint32(header[4:])
	if !c.require(length <= mostBlockBytes) {
		return nil
	}
	block := c.readBytes(int(length))
	c.checksum = crc32.Update(c.checksum, crc32.IEEETable, block)
	c.Fail(c.meter.Add(headerBytes + len(block)))
	if !c.require(c.checksum == checksum) {
		return nil
	}
	return block
}

func (c *Codec) readBytes(count int) []byte {
	if !c.require(int64(count) <= c.unread) {
		return nil
	}
	c.unread -= int64(count)
	_, err := io.ReadFull(c.in, c.block[:count])
	c.require(!errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF))
	c.Fail(err)
	return c.block[:count]
}
