package reuse

// Marks is a set of small numbers that can be emptied in constant time.
type Marks struct {
	stamps []uint32
	now    uint32
}

// Reset empties the set and makes room for the numbers below n.
func (m *Marks) Reset(n int) {
	m.now++
	if m.now == 0 || n > len(m.stamps) {
		m.stamps = make([]uint32, n)
		m.now = 1
	}
}

// Add puts i in the set, and reports whether it is new.
func (m *Marks) Add(i int32) bool {
	isNew := m.stamps[i] != m.now
	m.stamps[i] = m.now
	return isNew
}

// Has reports whether i is in the set.
func (m *Marks) Has(i int32) bool { return m.stamps[i] == m.now }

// Size returns the bytes that the set takes.
func (m *Marks) Size() int { return 4 * len(m.stamps) }
