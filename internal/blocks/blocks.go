// Package blocks gathers the elements of a result whose length is not known. A
// slice of millions of strings takes append a second to copy, in which it would
// notice no deadline; a List grows by blocks instead.
package blocks

const blockLen = 4096

// A List is a growing array. Its zero value is empty.
type List[T any] struct {
	full [][]T
	last []T
}

// Add appends elements.
func (l *List[T]) Add(elements ...T) {
	for _, element := range elements {
		if len(l.last) == blockLen {
			l.full, l.last = append(l.full, l.last), make([]T, 0, blockLen)
		}
		l.last = append(l.last, element)
	}
}

// Len returns the number of elements.
func (l *List[T]) Len() int { return len(l.full)*blockLen + len(l.last) }

// Slice returns the elements. It calls check before each block that it copies,
// and gives up with the first error.
func (l *List[T]) Slice(check func() error) ([]T, error) {
	if l.full == nil {
		return l.last, nil
	}
	all := make([]T, 0, l.Len())
	for _, block := range l.full {
		if err := check(); err != nil {
			return nil, err
		}
		all = append(all, block...)
	}
	return append(all, l.last...), nil
}

// PartBytes is what one element of an array counts towards Options.MaxResult.
const PartBytes = 16
