package worker

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/coterie-graph/coterie/algo/export"
	"github.com/coterie-graph/coterie/algo/progress"
	"github.com/coterie-graph/coterie/internal/protocol"
)

const (
	partBytes = 4 << 20
	// mostPacked gives a link of 64,000 characters, which browsers and mail take.
	mostPacked = 48_000
)

// partWriter posts what is written to it.
type partWriter func(part []byte)

func (post partWriter) Write(part []byte) (int, error) {
	post(slices.Clone(part))
	return len(part), nil
}

func (c call) export(ctx context.Context, request protocol.Export) (protocol.Reply, error) {
	out := bufio.NewWriterSize(partWriter(func(part []byte) { c.post(protocol.Reply{Part: part}) }), partBytes)
	if err := export.Write(ctx, out, c.engine, request.Request, request.As); err != nil {
		return protocol.Reply{}, err
	}
	return protocol.Reply{}, out.Flush()
}

// pack compresses files as they are, so that a link reads them just as they were read.
func (c call) pack(ctx context.Context, request protocol.Open) (reply protocol.Reply, err error) {
	room, meter := mostPacked, progress.Start(ctx, "Packing", 0)
	for _, file := range request.Files {
		opened, err := c.openFile(file)
		if err != nil {
			return protocol.Reply{}, err
		}
		var packed bytes.Buffer
		packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // the level is valid
		for err == nil && packed.Len() <= room {
			_, err = io.CopyN(packer, opened.Content, 1<<16)
			err = cmp.Or(err, meter.Add(1<<16))
		}
		if err != nil && !errors.Is(err, io.EOF) {
			return protocol.Reply{}, err
		}
		if err := packer.Close(); err != nil || packed.Len() > room {
			return protocol.Reply{}, cmp.Or(err,
				fmt.Errorf("it is over %d KB even when packed; put it on the web and open its address instead", mostPacked/1000))
		}
		room, reply.Packed = room-packed.Len(), append(reply.Packed, protocol.File{Name: file.Name, Data: packed.Bytes()})
	}
	return reply, nil
}
