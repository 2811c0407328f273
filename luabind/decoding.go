package luabind

import (
	"context"
	"errors"
	"fmt"
	"sync"

	lua "github.com/yuin/gopher-lua"
	"golang.org/x/text/transform"

	"github.com/lpcregexp/lpcregexp/internal/reuse"
	"github.com/lpcregexp/lpcregexp/internal/work"
)

// A decoder turns what is written to a stream into UTF-8.
type decoder struct {
	transform.Transformer
	waiting reuse.Queue // the first bytes of a character, or all that a deadline has left
}

// newDecoder returns a decoder for the encoding that a script has named in an argument.
func (b *binding) newDecoder(L *lua.LState, arg int, name string) *decoder {
	if b.Encodings == nil {
		L.ArgError(arg, "option encoding needs the host to set luabind.Config.Encodings, for example to x/text's ianaindex.IANA")
	}
	encoding, _ := b.Encodings.Encoding(name) // IANA's index gives nil and no error for a name that it cannot decode
	if encoding == nil {
		L.ArgError(arg, fmt.Sprintf("unknown encoding %.40q", name))
	}
	return &decoder{Transformer: encoding.NewDecoder()}
}

// decodeChunk is how many bytes are decoded between two looks at the context.
const decodeChunk = 4 << 10

// decode passes all the whole characters that are waiting to write, which must not keep its argument.
func (d *decoder) decode(ctx context.Context, write func(string)) error {
	defer d.waiting.Shrink()
	space := decodeSpace.Get().(*[2][decodeChunk]byte)
	defer decodeSpace.Put(space)
	for d.waiting.Len() > 0 {
		if work.IsDone(ctx) {
			return ctx.Err()
		}
		source := space[0][:copy(space[0][:], d.waiting.Text())]
		written, read, err := d.Transform(space[1][:], source, false)
		write(reuse.AsString(space[1][:written]))
		d.waiting.Drop(read)
		switch {
		case read > 0:
		case err == nil || errors.Is(err, transform.ErrShortSrc):
			return nil
		default: // the decoders of x/text do this by themselves, for a byte that they cannot read
			write("\uFFFD")
			d.waiting.Drop(1)
		}
	}
	return nil
}

// decodeSpace has room for a chunk before and after it is decoded.
var decodeSpace = sync.Pool{New: func() any { return new([2][decodeChunk]byte) }}
