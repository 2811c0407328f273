package index

// This file keeps the hash table, whose buckets are doubly linked chains of entries.

// maxLoad is how many entries of a chain are looked at when it changes.
const maxLoad = 48

// load counts the entries of a chain that have a hash.
func (x *Index) load(chain int32, hash uint32) (n int) {
	for range maxLoad {
		if chain == 0 {
			break
		}
		if x.entries[chain].hash == hash {
			n++
		}
		chain = x.entries[chain].next
	}
	return n
}

// insert stores an entry, and returns its number.
func (x *Index) insert(e *entry) int32 {
	i := x.freeEntries
	if i != 0 {
		x.freeEntries = x.entries[i].next
	} else {
		i = int32(len(x.entries))
		x.entries = append(x.entries, entry{})
	}
	x.count(e, 1)
	if 2*x.numHashed > len(x.buckets) {
		x.doubleBuckets()
	}
	x.entries[i] = *e
	x.link(i)
	return i
}

// delete takes an entry out, and returns its sibling.
func (x *Index) delete(i int32) int32 {
	e := x.entries[i]
	if e.prev == 0 {
		x.buckets[x.bucket(e.hash)] = e.next
	} else {
		x.entries[e.prev].next = e.next
	}
	x.entries[e.next].prev = e.prev
	x.refilter(x.bucket(e.hash))
	x.count(&e, -1)
	x.few[e.shape].remove(i)
	x.entries[i] = entry{next: x.freeEntries}
	x.freeEntries = i
	return e.sibling
}

func (x *Index) count(e *entry, n int) {
	x.inUse[e.shape] += int32(n)
	x.numHashed += n
	if e.caseRule == foldsAll {
		x.folding += n
	}
}

// link puts an entry at the head of its bucket's chain.
func (x *Index) link(i int32) {
	e := &x.entries[i]
	bucket := x.bucket(e.hash)
	e.prev = 0
	e.next = x.buckets[bucket]
	x.entries[e.next].prev = i
	x.buckets[bucket] = i
	x.filter[bucket] |= filterBits(e.hash)
}

// refilter clears the bits that a bucket no longer needs, unless its chain is long.
func (x *Index) refilter(bucket int) {
	bits := uint32(0)
	i := x.buckets[bucket]
	for n := 0; i != 0 && n < maxLoad; n, i = n+1, x.entries[i].next {
		bits |= filterBits(x.entries[i].hash)
	}
	if i == 0 {
		x.filter[bucket] = bits
	}
}

// doubleBuckets moves the entries to twice as many buckets.
func (x *Index) doubleBuckets() {
	x.buckets = make([]int32, 2*len(x.buckets))
	x.filter = make([]uint32, len(x.buckets))
	for i := range x.entries {
		if x.entries[i].text != "" { // it is in use
			x.link(int32(i))
		}
	}
}
