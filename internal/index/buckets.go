package index

import "slices"

// This file keeps the hash table, which grows and shrinks an entry at a time and is never rebuilt.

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
		i, x.entries = int32(len(x.entries)), append(x.entries, entry{})
	}
	x.count(e, 1)
	x.grow()
	x.entries[i] = *e
	x.link(i, x.chainOf(e))
	return i
}

// delete takes an entry out, and returns its sibling.
func (x *Index) delete(i int32) (sibling int32) {
	e := &x.entries[i]
	if chain := x.chainOf(e); e.prev == 0 {
		*chain = e.next
	} else {
		x.entries[e.prev].next = e.next
	}
	x.entries[e.next].prev = e.prev
	x.refilter(x.bucket(e.hash))
	x.count(e, -1)
	x.few[e.shape].remove(i)
	*e, x.freeEntries, sibling = entry{next: x.freeEntries}, i, e.sibling
	return sibling
}

func (x *Index) count(e *entry, n int) {
	x.inUse[e.shape] += int32(n)
	if x.numHashed += n; e.caseRule == foldsAll {
		x.folding += n
	}
}

// chainOf returns where the chain for an entry starts, ready to be changed.
func (x *Index) chainOf(e *entry) *int32 {
	x.separate(x.bucket(e.hash) & (len(x.buckets)/2 - 1))
	return &x.buckets[x.bucket(e.hash)]
}

func (x *Index) link(i int32, chain *int32) {
	e := &x.entries[i]
	e.prev, e.next, x.entries[*chain].prev = 0, *chain, i
	*chain = i
	x.filter[x.bucket(e.hash)] |= filterBits(e.hash)
}

// refilter clears the bits that a bucket no longer needs, unless its chain is long.
func (x *Index) refilter(bucket int) {
	bits, i := uint32(0), x.buckets[bucket]
	for n := 0; i != 0 && n < maxLoad; n, i = n+1, x.entries[i].next {
		bits |= filterBits(x.entries[i].hash)
	}
	if i == 0 {
		x.filter[bucket] = bits
	}
}

// grow keeps the buckets more than the entries. To double them is only a copy, after
// which each shares its chain with a twin. Later calls part the twins a few at a time.
func (x *Index) grow() {
	for n := 0; n < 4 && x.split < len(x.buckets)/2; n++ {
		x.separate(x.split)
		x.split++
	}
	if 2*x.numHashed > len(x.buckets) && x.split == len(x.buckets)/2 {
		x.buckets, x.filter, x.split = slices.Repeat(x.buckets, 2), slices.Repeat(x.filter, 2), 0
	}
}

// separate gives a bucket of the first half, and its twin, chains of their own.
func (x *Index) separate(bucket int) {
	twin, i := bucket+len(x.buckets)/2, x.buckets[bucket]
	if i == 0 || i != x.buckets[twin] {
		return
	}
	x.buckets[bucket], x.buckets[twin], x.filter[bucket], x.filter[twin] = 0, 0, 0, 0
	for i != 0 {
		next := x.entries[i].next
		x.link(i, &x.buckets[x.bucket(x.entries[i].hash)])
		i = next
	}
}
