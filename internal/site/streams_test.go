package site

import (
	"bytes"
	"encoding/binary"
	"errors"
	"os"
	"os/exec"
	"strings"
	"testing"
)

func needNode(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("node"); err != nil && os.Getenv("CI") == "" {
		t.Skip("Node.js was not found")
	}
}

// joinInNode runs the page's own script on the streams.
func joinInNode(t *testing.T, streams []byte) ([]byte, error) {
	t.Helper()
	needNode(t)
	g := &gatherer{root: "../.."}
	script := g.sources("streams.js") + `
		try { process.stdout.write(joinStreams(require("fs").readFileSync(0))); }
		catch (error) { process.stderr.write(error.message); process.exitCode = 1; }`
	if g.err != nil {
		t.Fatal(g.err)
	}
	var complaint strings.Builder
	node := exec.CommandContext(t.Context(), "node", "-e", script)
	node.Stdin, node.Stderr = bytes.NewReader(streams), &complaint
	module, err := node.Output()
	if err != nil {
		return nil, errors.New(complaint.String())
	}
	return module, nil
}

func mustSplit(t *testing.T, module []byte) []byte {
	t.Helper()
	streams, err := splitStreams(module)
	if err != nil {
		t.Fatal(err)
	}
	return streams
}

// moduleOf has a function for each run of instructions, between two other sections.
func moduleOf(functions ...string) []byte {
	sized := func(content string) string { return string(binary.AppendUvarint(nil, uint64(len(content)))) + content }
	const locals = "\x01\x02\x7e"
	code := string([]byte{byte(len(functions))})
	for _, instructions := range functions {
		code += sized(locals + instructions)
	}
	return []byte("\x00asm\x01\x00\x00\x00" + "\x05\x03\x01\x00\x01" + "\x0a" + sized(code) + "\x00\x02\x01n")
}

func TestTheProgramPacksBetterAsStreamsAndComesBackTheSame(t *testing.T) {
	g := &gatherer{ctx: t.Context(), root: "../.."}
	program := g.compile()
	if g.err != nil {
		t.Fatal(g.err)
	}
	streams := mustSplit(t, program)
	if split, whole := len(pack(streams)), len(pack(program)); split > whole*82/100 {
		t.Errorf("the streams pack to %d bytes, and the program as it is to %d", split, whole)
	}
	if joined, err := joinInNode(t, streams); err != nil || !bytes.Equal(joined, program) {
		t.Errorf("%d bytes came back as %d others, %v", len(program), len(joined), err)
	}
}

func TestEveryKindOfInstructionComesBackTheSame(t *testing.T) {
	module := moduleOf(
		"",
		"\x42\x80\x80\x80\x80\x80\x80\x80\x80\x80\x7f", // the least i64
		"\x41\x80\x80\x00", // a padded number
		"\x29\x03\x90\x01\x29\x03\x08\x29\x03\x80\x02", // two operands, and one pair of opcodes twice
		"\x0e\x02\x00\xff\x01\x0b",                     // br_table
		"\x43\xff\xff\xff\xff",
		"\x44\xff\xff\xff\xff\xff\xff\xff\xff",
		"\xfc\x0a\x00\x00", // memory.copy
		"\xfd\xff\xff\x00", // opcodes that are unknown, or the same as verbatim
	)
	if joined, err := joinInNode(t, mustSplit(t, module)); err != nil || !bytes.Equal(joined, module) {
		t.Errorf("got % x, %v\nwant % x", joined, err, module)
	}
}

func TestAMalformedModuleIsNotSplit(t *testing.T) {
	whole := moduleOf("\x41\x01\x0b")
	for name, module := range map[string][]byte{
		"nothing":                        nil,
		"cut in a function":              whole[:len(whole)-6],
		"cut in another section":         whole[:len(whole)-1],
		"an operand beyond its function": moduleOf("\x41"),
	} {
		if _, err := splitStreams(module); !errors.Is(err, errLayout) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// Over plain HTTP, nothing else checks streams that the host has unpacked.
func TestDamagedStreamsAreNotJoined(t *testing.T) {
	streams := mustSplit(t, moduleOf("\x41\x01\x0b"))
	for name, damaged := range map[string][]byte{
		"a page":    []byte("<!doctype html><title>Welcome</title>"),
		"cut short": streams[:len(streams)-1],
		"too long":  append(bytes.Clone(streams), 0),
		"zeros":     make([]byte, len(streams)),
	} {
		if _, err := joinInNode(t, damaged); err == nil || err.Error() != "its program is damaged" {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
