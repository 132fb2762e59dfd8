// Package source turns files into text and back, and byte offsets into lines
// and columns and back. It knows nothing of the language that the text is in.
package source

import (
	"bytes"
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// Encoding is how a text was stored. The zero value is plain UTF-8.
type Encoding struct {
	width     int // bytes in a code unit of UTF-16 or UTF-32, else 0
	bigEndian bool
	marked    bool // starts with a byte-order mark
}

const byteOrderMark = "\ufeff"

// Decode returns the text that data holds, without a byte-order mark. Bytes of
// a legacy code page stay as they are: no guess can then damage a comment, and
// a reader that meets one elsewhere can name the cause.
func Decode(data []byte) (string, Encoding) {
	e := detect(data)
	if e.marked {
		data = data[len(e.Encode("")):]
	}
	if e.width == 0 {
		return string(data), e
	}
	text := make([]byte, 0, len(data)/e.width)
	for ; len(data) >= e.width; data = data[e.width:] {
		r := e.unit(data)
		if e.width == 2 && utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, e.unit(data[2:])); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		text = utf8.AppendRune(text, r)
	}
	if len(data) > 0 {
		text = utf8.AppendRune(text, utf8.RuneError)
	}
	return string(text), e
}

// Encode returns text as e stores it.
func (e Encoding) Encode(text string) []byte {
	if e.marked {
		text = byteOrderMark + text
	}
	if e.width == 0 {
		return []byte(text)
	}
	data := make([]byte, 0, len(text)*e.width)
	for _, r := range text {
		if e.width == 4 {
			data = e.order().AppendUint32(data, uint32(r))
			continue
		}
		for _, unit := range utf16.AppendRune(make([]uint16, 0, 2), r) {
			data = e.order().AppendUint16(data, unit)
		}
	}
	return data
}

func detect(data []byte) Encoding {
	// UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
	for _, e := range []Encoding{{4, false, true}, {4, true, true}, {2, false, true}, {2, true, true}, {marked: true}} {
		if bytes.HasPrefix(data, e.Encode("")) {
			return e
		}
	}
	// Without a mark, UTF-16 shows in its ASCII: every other byte is zero.
	sample := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	most, fewest := max(zeros[0], zeros[1]), min(zeros[0], zeros[1])
	if len(data)%2 == 0 && most > 4*fewest+1 && most >= len(sample)/16 {
		return Encoding{width: 2, bigEndian: zeros[0] > zeros[1]}
	}
	return Encoding{}
}

func (e Encoding) unit(data []byte) rune {
	if e.width == 4 {
		return rune(e.order().Uint32(data))
	}
	return rune(e.order().Uint16(data))
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

func (e Encoding) order() byteOrder {
	if e.bigEndian {
		return binary.BigEndian
	}
	return binary.LittleEndian
}
