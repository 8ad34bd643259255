package codec_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/coterie-graph/coterie/algo/internal/codec"
	"github.com/coterie-graph/coterie/algo/progress"
)

// pass reads what was written.
func pass(write, read func(*codec.Codec)) error {
	var stream bytes.Buffer
	write(codec.NewWriter(&stream, new(progress.Meter)))
	reader := codec.NewReader(&stream, int64(stream.Len()), new(progress.Meter))
	read(reader)
	return reader.Err()
}

func TestIntegersOfEveryWidthComeBack(t *testing.T) {
	for width := range 33 {
		want := []int32{math.MinInt32, int32(math.MinInt32 + 1<<width - 1), int32(math.MinInt32 + 1<<width/3)}
		want = slices.Repeat(want, 5)
		var got []int32
		err := pass(func(c *codec.Codec) { codec.Integers(c, &want) }, func(c *codec.Codec) { codec.Integers(c, &got) })
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("got %d, %v, want %d", got, err, want)
		}
	}
}

var arrayReaders = []func(*codec.Codec){
	func(c *codec.Codec) { codec.String(c, new(string)) },
	func(c *codec.Codec) { codec.Strings(c, new([]string)) },
	func(c *codec.Codec) { codec.Integers(c, new([]int32)) },
	func(c *codec.Codec) { codec.Floats(c, new([]float64)) },
	func(c *codec.Codec) { codec.Lists(c, new([][]int32)) },
}

func TestANonsenseLengthWithASoundChecksumAllocatesNothing(t *testing.T) {
	readers := append(slices.Clone(arrayReaders),
		func(c *codec.Codec) { codec.Each(c, new([]bool), codec.Bool) },
		func(c *codec.Codec) { codec.Plain(c, new([]string)) })
	for _, length := range []int{-2, 1 << 50, math.MaxInt} {
		for i, read := range readers {
			if err := pass(func(c *codec.Codec) { codec.Int(c, &length) }, read); !errors.Is(err, codec.ErrDamaged) {
				t.Errorf("reader %d takes the length %d with %v", i, length, err)
			}
		}
	}
}

func TestSoundBlocksOfAnotherLayoutAreRefused(t *testing.T) {
	write := func(c *codec.Codec) {
		for _, number := range []int{3, 0, 0, 0, 0} {
			codec.Int(c, &number)
		}
	}
	for i, read := range arrayReaders {
		if err := pass(write, read); !errors.Is(err, codec.ErrDamaged) {
			t.Errorf("reader %d takes single numbers for its array, with %v", i, err)
		}
	}
}
