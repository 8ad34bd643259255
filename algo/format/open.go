package format

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strings"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/progress"
)

// signatureBytes is how much of a file is looked at to tell what it is.
const signatureBytes = 64 << 10

// input is one text to read: a file, a member of an archive, or a sheet.
type input struct {
	name      string
	size      int64
	container string
	use       reading.Use
	// chosen says that the user gave the use, so a failure is an error.
	chosen bool
	// unreadable says why it cannot be read. The fields below are then unset.
	unreadable error

	encoding reading.Encoding
	// head is the start of the text, with LF for every line end.
	head string
	*lineReader
	log *log
	// separator is set where the container decides it.
	separator reading.Separator
}

// extension is in lower case, and looks behind ".gz".
func (in *input) extension() string {
	return path.Ext(strings.TrimSuffix(strings.ToLower(in.name), ".gz"))
}

// opener turns files into inputs. It counts the bytes of them all, to report progress
// and to stop a decompression bomb.
type opener struct {
	*budget
	log *log
	// encoding is the user's choice, if any.
	encoding reading.Encoding
	// meter counts the bytes as they are stored.
	meter *progress.Meter

	packed, unpacked int64
}

// open returns the text in a file, or else its members or sheets. size is 0 if unknown.
func (o *opener) open(name string, size int64, use reading.Use, file io.Reader) []*input {
	in := &input{name: name, size: size, use: use}
	members, err := o.unpack(in, file)
	if members == nil {
		in.unreadable = err
		return []*input{in}
	}
	for _, member := range members {
		if use != reading.GraphUse {
			member.use = use
		}
	}
	return members
}

// unpack returns the members of an archive. It opens any other file as text.
func (o *opener) unpack(in *input, file io.Reader) ([]*input, error) {
	if file == nil {
		return nil, errors.New("the file has no content")
	}
	content, head, err := o.gunzip(in, o.count(file))
	switch {
	case err != nil:
		return nil, err
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		return o.openArchive(in, file, content)
	}
	return nil, o.openText(in, content, head)
}

// gunzip returns the content and its start, unpacked. Downloads are sometimes
// compressed a second time.
func (o *opener) gunzip(in *input, packed io.Reader) (io.Reader, []byte, error) {
	content, head, err := peek(packed)
	for layers := 0; err == nil && layers < 2 && bytes.HasPrefix(head, []byte("\x1f\x8b")); layers++ {
		in.container = cmp.Or(in.container, "gzip")
		unpacked, headerErr := gzip.NewReader(content)
		if headerErr != nil {
			return nil, nil, damagedArchive(headerErr)
		}
		content, head, err = peek(o.unpacking(unpacked))
	}
	return content, head, err
}

// codeFence matches text that was copied from Markdown or a chat with its fence.
var codeFence = regexp.MustCompile("(?s)^```\\w*\r?\n(.*)```\\s*$")

// openText decodes the content, and refuses what is not text.
func (o *opener) openText(in *input, content io.Reader, head []byte) error {
	if err := refuseBinary(head); err != nil {
		return err
	}
	in.encoding = detectEncoding(head, o.encoding)
	content, head, err := peek(decode(content, in.encoding))
	if err != nil {
		return err
	}
	if bytes.Count(head, []byte{0}) > 1+len(head)/100 {
		return errors.New("this is not a text file; " + saveAsEdgeList)
	}
	if unfenced := codeFence.FindSubmatch(head); unfenced != nil && len(head) < signatureBytes {
		head = append([]byte("\n"), unfenced[1]...)
		content = bytes.NewReader(head)
	}
	lineEnds := strings.NewReplacer("\r\n", "\n", "\r", "\n")
	in.head = lineEnds.Replace(strings.TrimPrefix(string(head), byteOrderMark))
	in.log = o.log
	in.lineReader = &lineReader{source: content, limits: &o.limits, legacy: newCodePage(o.encoding)}
	return nil
}

// peek returns the start of a stream, and a reader of the whole.
func peek(source io.Reader) (io.Reader, []byte, error) {
	var head bytes.Buffer
	_, err := head.ReadFrom(io.LimitReader(source, signatureBytes))
	if head.Len() < signatureBytes {
		return bytes.NewReader(head.Bytes()), head.Bytes(), err
	}
	return io.MultiReader(bytes.NewReader(head.Bytes()), bufio.NewReaderSize(source, signatureBytes)), head.Bytes(), err
}

// readerFunc makes a function a reader.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// count reads a file as it is stored.
func (o *opener) count(file io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if err := o.meter.Set(o.packed); err != nil {
			return 0, err
		}
		n, err := file.Read(p)
		o.packed += int64(n)
		return n, err
	})
}

// guard enforces the limits on what unpacking yields.
func (o *opener) guard(unpacker io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if err := o.meter.Set(o.packed); err != nil {
			return 0, err
		}
		n, err := unpacker.Read(p)
		switch o.unpacked += int64(n); {
		case o.unpacked > o.maxUnpackedBytes:
			return 0, fmt.Errorf("the file unpacks to more than %d GB", o.maxUnpackedBytes>>30)
		case o.unpacked > max(o.freelyUnpacked, o.mostRatio*o.packed):
			return 0, fmt.Errorf("the file unpacks to more than %d times its size; if that is intended, unpack it first", o.mostRatio)
		}
		return n, err
	})
}

// unpacking is guard for a decompressor. It says in plain words that an archive is damaged.
func (o *opener) unpacking(unpacker io.Reader) io.Reader {
	return o.guard(readerFunc(func(p []byte) (int, error) {
		n, err := unpacker.Read(p)
		if err != nil && !errors.Is(err, io.EOF) {
			err = damagedArchive(err)
		}
		return n, err
	}))
}

func damagedArchive(err error) error {
	return fmt.Errorf("the compressed file is damaged or cut short (%w)", err)
}
