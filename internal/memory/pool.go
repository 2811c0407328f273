// Package memory bounds the tables that patterns build after they are compiled.
//
// All the tables of one pattern have one Account, and are dropped together. The Account counts
// in the Budget of its pattern or set, and that may be part of a larger Pool, such as the one for
// the whole process. A Pool that overflows drops tables, starting with those not used lately.
// So an Account is refused memory only when it alone would pass a limit.
package memory

import (
	"container/list"
	"sync"
	"sync/atomic"
)

// A Pool bounds the sum of some Accounts. It is safe for concurrent use.
type Pool struct {
	Limit int

	parent   *Pool      // nil, or a Pool that has these Accounts and others
	mu       sync.Mutex // a parent's lock guards its children too
	accounts list.List  // the oldest first
	used     atomic.Int64
}

// Used returns the bytes that the Pool's Accounts have taken.
func (p *Pool) Used() int { return int(p.used.Load()) }

func (p *Pool) lock() *sync.Mutex {
	if p.parent != nil {
		return &p.parent.mu
	}
	return &p.mu
}

// makeRoom drops tables if the Pool is past its limit. It frees a quarter of the Pool at once,
// so that a walk through the Accounts is rare, and a pattern has time to be used between two.
func (p *Pool) makeRoom() {
	if p.Used() <= p.Limit {
		return
	}
	target := p.Limit - p.Limit/4
	p.dropDownTo(target, func(a *Account) bool { return !a.usedLately.Swap(false) })
	for p.Used() > target {
		average := p.Used() / p.accounts.Len()
		p.dropDownTo(target, func(a *Account) bool { return a.Size() >= average })
	}
}

// dropDownTo asks of each Account whether it may be dropped, and drops those that may, the oldest
// first, until the Pool holds no more than target bytes.
func (p *Pool) dropDownTo(target int, mayDrop func(*Account) bool) {
	for e := p.accounts.Front(); e != nil; {
		account := e.Value.(*Account)
		e = e.Next()
		if mayDrop(account) && p.Used() > target {
			account.drop()
		}
	}
}

// dropAll drops every Account.
func (p *Pool) dropAll() {
	p.lock().Lock()
	defer p.lock().Unlock()
	for p.accounts.Len() > 0 {
		p.accounts.Front().Value.(*Account).drop()
	}
}
