package protocol

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
)

// Encode writes a request as JSON.
func (r Request) Encode() ([]byte, error) { return json.Marshal(r) }

// DecodeRequest reverses Request.Encode.
func DecodeRequest(message []byte) (request Request, err error) {
	err = json.Unmarshal(message, &request)
	return request, err
}

// Encode writes a reply as JSON followed by its bytes and its scene's arrays, each part after
// its length.
func (r Reply) Encode() ([]byte, error) {
	header, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = errors.Join(writeArray(&out, header), writeArray(&out, r.Part))
	if s := r.scene(); s != nil {
		err = errors.Join(err, writeArray(&out, s.Nodes), writeArray(&out, s.Roles), writeArray(&out, s.Degrees),
			writeArray(&out, s.XY), writeArray(&out, s.Ends), writeArray(&out, s.Ties), writeArray(&out, s.Weights),
			writeArray(&out, s.Trussness), writeArray(&out, s.NodeColours), writeArray(&out, s.EdgeColours),
			writeArray(&out, s.Relevance), writeArray(&out, s.Tree), writeArray(&out, s.Influence), writeArray(&out, s.Palettes))
	}
	return out.Bytes(), err
}

func (r Reply) scene() *Scene {
	switch {
	case r.Explored != nil:
		return &r.Explored.Scene
	case r.Replayed != nil:
		return &r.Replayed.Scene
	}
	return nil
}

// DecodeReply reverses Reply.Encode.
func DecodeReply(message []byte) (reply Reply, err error) {
	in := bytes.NewReader(message)
	var header []byte
	if err := readArray(in, &header); err != nil {
		return Reply{}, err
	}
	if err := errors.Join(json.Unmarshal(header, &reply), readArray(in, &reply.Part)); err != nil || reply.scene() == nil {
		return reply, err
	}
	s := reply.scene()
	return reply, errors.Join(readArray(in, &s.Nodes), readArray(in, &s.Roles), readArray(in, &s.Degrees),
		readArray(in, &s.XY), readArray(in, &s.Ends), readArray(in, &s.Ties), readArray(in, &s.Weights),
		readArray(in, &s.Trussness), readArray(in, &s.NodeColours), readArray(in, &s.EdgeColours),
		readArray(in, &s.Relevance), readArray(in, &s.Tree), readArray(in, &s.Influence), readArray(in, &s.Palettes))
}

type element interface {
	uint8 | int32 | float32 | float64
}

func writeArray[T element](out io.Writer, values []T) error {
	return errors.Join(binary.Write(out, binary.LittleEndian, uint32(len(values))), binary.Write(out, binary.LittleEndian, values))
}

func readArray[T element](in *bytes.Reader, values *[]T) error {
	var length uint32
	if err := binary.Read(in, binary.LittleEndian, &length); err != nil || length == 0 {
		return err
	}
	if int(length) > in.Len() {
		return io.ErrUnexpectedEOF
	}
	*values = make([]T, length)
	return binary.Read(in, binary.LittleEndian, *values)
}
