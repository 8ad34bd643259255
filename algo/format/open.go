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
	// err says why it cannot be read. The fields below are then unset.
	err error

	encoding reading.Encoding
	// head is the start of the text, with LF for every line end.
	head  string
	lines *lineReader
	// separator is set where the container decides it.
	separator reading.Separator
}

// extension is in lower case, and looks behind ".gz".
func (in *input) extension() string {
	return path.Ext(strings.TrimSuffix(strings.ToLower(in.name), ".gz"))
}

func (l *loader) open(file File) []*input {
	in := &input{name: file.Name, size: file.Size, use: file.Use}
	if file.Content == nil {
		in.err = errors.New("the file has no content")
		return []*input{in}
	}
	content, head, err := l.gunzip(in, countingReader{file.Content, &l.traffic})
	if in.err = err; err != nil {
		return []*input{in}
	}
	if !bytes.HasPrefix(head, []byte("PK\x03\x04")) && !bytes.HasPrefix(head, []byte("PK\x05\x06")) {
		in.err = l.openText(in, content, head)
		return []*input{in}
	}
	members, err := l.openArchive(file, in.container == "", content)
	if in.err = err; err != nil {
		return []*input{in}
	}
	for _, member := range members {
		if file.Use != reading.GraphUse {
			member.use = file.Use
		}
	}
	return members
}

// gunzip returns the content and its start, unpacked. Downloads are sometimes
// compressed a second time.
func (l *loader) gunzip(in *input, packed io.Reader) (io.Reader, []byte, error) {
	content, head, err := peek(packed)
	for layers := 0; err == nil && layers < 2 && bytes.HasPrefix(head, []byte("\x1f\x8b")); layers++ {
		in.container = cmp.Or(in.container, "gzip")
		unpacked, headerErr := gzip.NewReader(content)
		if headerErr != nil {
			return nil, nil, damagedArchive(headerErr)
		}
		content, head, err = peek(l.traffic.guard(archiveReader{unpacked}))
	}
	return content, head, err
}

// codeFence matches text that was copied from Markdown or a chat with its fence.
var codeFence = regexp.MustCompile("(?s)^```\\w*\r?\n(.*)```\\s*$")

// openText decodes the content, and refuses what is not text.
func (l *loader) openText(in *input, content io.Reader, head []byte) error {
	if err := refuseBinary(head); err != nil {
		return err
	}
	in.encoding = detectEncoding(head, l.options.Encoding)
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
	in.head = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(string(head), byteOrderMark))
	in.lines = &lineReader{source: content, maxLine: l.limits.lineBytes, legacy: newCodePage(l.options.Encoding)}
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

// traffic counts the bytes of all files, to report progress and to stop a
// decompression bomb.
type traffic struct {
	limits           *limits
	meter            *progress.Meter
	packed, unpacked int64
}

// countingReader reads a file as it is stored.
type countingReader struct {
	source io.Reader
	*traffic
}

func (r countingReader) Read(p []byte) (int, error) {
	if err := r.meter.Set(r.packed); err != nil {
		return 0, err
	}
	n, err := r.source.Read(p)
	r.packed += int64(n)
	return n, err
}

// readerFunc makes a function a reader.
type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

// guard enforces the limits on what unpacking yields.
func (t *traffic) guard(unpacker io.Reader) io.Reader {
	return readerFunc(func(p []byte) (int, error) {
		if err := t.meter.Set(t.packed); err != nil {
			return 0, err
		}
		n, err := unpacker.Read(p)
		switch t.unpacked += int64(n); {
		case t.unpacked > t.limits.unpackedBytes:
			return 0, fmt.Errorf("the file unpacks to more than %d GB", t.limits.unpackedBytes>>30)
		case t.unpacked > max(t.limits.freelyUnpacked, t.limits.mostRatio*t.packed):
			return 0, fmt.Errorf("the file unpacks to more than %d times its size; if that is intended, unpack it first", t.limits.mostRatio)
		}
		return n, err
	})
}

// archiveReader says in plain words that an archive is damaged.
type archiveReader struct{ io.Reader }

func (r archiveReader) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damagedArchive(err)
	}
	return n, err
}

func damagedArchive(err error) error {
	return fmt.Errorf("the compressed file is damaged or cut short (%w)", err)
}
