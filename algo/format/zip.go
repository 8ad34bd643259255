package format

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
)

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
