package format

import (
	"archive/zip"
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
	case strings.HasPrefix(head, "PK\x03\x04"), strings.HasPrefix(head, "PK\x05\x06"):
		return o.openArchive(in, file, content)
	}
	return nil, o.openText(in, content, head)
}

// gunzip returns the content and its start, unpacked. Downloads are sometimes
// compressed a second time.
func (o *opener) gunzip(in *input, packed io.Reader) (io.Reader, string, error) {
	content, head, err := peek(packed)
	for layers := 0; err == nil && layers < 2 && strings.HasPrefix(head, "\x1f\x8b"); layers++ {
		in.container = cmp.Or(in.container, "gzip")
		unpacked, headerErr := gzip.NewReader(content)
		if headerErr != nil {
			return nil, "", damagedArchive(headerErr)
		}
		content, head, err = peek(o.unpacking(unpacked))
	}
	return content, head, err
}

// codeFence matches text that was copied from Markdown or a chat with its fence.
var codeFence = regexp.MustCompile("(?s)^```\\w*\r?\n(.*)```\\s*$")

// openText decodes the content, and refuses what is not text.
func (o *opener) openText(in *input, content io.Reader, head string) error {
	if err := refuseBinary(head); err != nil {
		return err
	}
	in.encoding = detectEncoding(head, o.encoding)
	content, head, err := peek(decode(content, in.encoding))
	if err != nil {
		return err
	}
	if strings.Count(head, "\x00") > 1+len(head)/100 {
		return errors.New("this is not a text file; " + saveAsEdgeList)
	}
	if unfenced := codeFence.FindStringSubmatch(head); unfenced != nil && len(head) < signatureBytes {
		head = "\n" + unfenced[1]
		content = strings.NewReader(head)
	}
	lineEnds := strings.NewReplacer("\r\n", "\n", "\r", "\n")
	in.head = lineEnds.Replace(strings.TrimPrefix(head, byteOrderMark))
	in.log = o.log
	in.lineReader = &lineReader{source: content, limits: &o.limits, legacy: newCodePage(o.encoding)}
	return nil
}

// peek returns the start of a stream, and a reader of the whole.
func peek(source io.Reader) (io.Reader, string, error) {
	var head bytes.Buffer
	_, err := head.ReadFrom(io.LimitReader(source, signatureBytes))
	if head.Len() < signatureBytes {
		return &head, head.String(), err
	}
	return io.MultiReader(&head, bufio.NewReaderSize(source, signatureBytes)), head.String(), err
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
		o.unpacked += int64(n)
		switch {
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

// openArchive returns the members of a zip archive, or the sheets of a workbook.
// content is the file, less any gzip around it.
func (o *opener) openArchive(in *input, file, content io.Reader) ([]*input, error) {
	source, seekable := file.(io.ReaderAt)
	size := in.size
	if seekable && in.container == "" && size > 0 {
		source = countingReaderAt{source, o}
	} else {
		whole, err := io.ReadAll(io.LimitReader(content, o.maxBufferedZip+1))
		if err != nil {
			return nil, err
		}
		size, source = int64(len(whole)), bytes.NewReader(whole)
		if size > o.maxBufferedZip {
			return nil, fmt.Errorf("a zip archive of more than %d MB cannot be read from a stream", o.maxBufferedZip>>20)
		}
	}
	archive, err := zip.NewReader(source, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written to disk
		return nil, damagedArchive(err)
	}
	has := func(name string) bool { return findMember(archive, name) != nil }
	switch {
	case has(workbookPart):
		return o.openWorkbook(archive, in.name)
	case has("xl/workbook.bin"), has("content.xml") && has("mimetype"):
		return nil, refusal("an xlsb or OpenDocument file", "save it as xlsx or CSV")
	case has("[Content_Types].xml"):
		return nil, refusal("a Word or PowerPoint document", saveAsEdgeList)
	case has("Project_xml"):
		return nil, refusal("a Gephi project", exportGraph)
	}
	return o.openMembers(archive)
}

func findMember(archive *zip.Reader, name string) *zip.File {
	for _, member := range archive.File {
		if strings.EqualFold(member.Name, name) {
			return member
		}
	}
	return nil
}

// isClutter recognises folders, and what archivers and publishers add to the data.
func isClutter(name string) bool {
	base := strings.ToLower(path.Base(name))
	return strings.HasSuffix(name, "/") || strings.HasPrefix(name, "__MACOSX/") || strings.HasPrefix(base, ".") ||
		strings.HasPrefix(base, "readme") || strings.HasPrefix(base, "licen") || base == "thumbs.db"
}

func (o *opener) openMembers(archive *zip.Reader) ([]*input, error) {
	members := without(archive.File, func(f *zip.File) bool { return isClutter(f.Name) })
	switch {
	case len(members) == 0:
		return nil, errors.New("the zip archive holds no data")
	case len(members) > o.maxMembers:
		return nil, fmt.Errorf("the zip archive holds more than %d files; unpack it and open the graph’s", o.maxMembers)
	}
	inputs := make([]*input, len(members))
	for i, member := range members {
		in := &input{name: strings.ToValidUTF8(member.Name, "?"), size: int64(member.UncompressedSize64), container: "zip"}
		in.unreadable = o.openMemberText(in, member)
		inputs[i] = in
	}
	return inputs, nil
}

func (o *opener) openMemberText(in *input, member *zip.File) error {
	packed, err := o.openMember(member)
	if err != nil {
		return err
	}
	content, head, err := o.gunzip(in, packed)
	if err != nil {
		return err
	}
	return o.openText(in, content, head)
}

// openMember needs no Close: that would only return a decompressor to a pool.
func (o *opener) openMember(member *zip.File) (io.Reader, error) {
	const encrypted = 1
	if member.Flags&encrypted != 0 {
		return nil, errors.New("it is protected by a password; unpack it first")
	}
	content, err := member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("it is packed by a method that cannot be read; unpack it first")
	} else if err != nil {
		return nil, damagedArchive(err)
	}
	return o.unpacking(content), nil
}

type countingReaderAt struct {
	source io.ReaderAt
	*opener
}

func (r countingReaderAt) ReadAt(p []byte, offset int64) (int, error) {
	n, err := r.source.ReadAt(p, offset)
	r.packed += int64(n)
	return n, err
}
