package memory

import (
	"runtime"
	"slices"
	"sync"
	"testing"
)

func open(b *Budget, bytes int) *Account {
	a := new(Account)
	b.Open(a, func() {})
	a.Take(bytes)
	return a
}

func dropped(accounts ...*Account) (indices []int) {
	for i, a := range accounts {
		if a.Dropped() {
			indices = append(indices, i)
		}
	}
	return indices
}

func TestAnAccountIsRefusedOnlyPastALimitOfItsOwn(t *testing.T) {
	pool := &Pool{Limit: 100}
	budgets := []Budget{{Limit: 50, Parent: pool}, {Limit: 500, Parent: pool}}
	defer runtime.KeepAlive(budgets)
	narrow := open(&budgets[0], 20)
	wide := open(&budgets[1], 20)
	if narrow.Take(31) || wide.Take(81) || pool.Used() != 40 || dropped(narrow, wide) != nil {
		t.Errorf("they took %d and %d of %d", narrow.Size(), wide.Size(), pool.Used())
	}
	if !narrow.Take(30) || narrow.Left() != 0 || wide.Left() != 80 {
		t.Errorf("they have %d and %d left", narrow.Left(), wide.Left())
	}
}

func TestAFullPoolDropsTheUnusedAndThenTheLarge(t *testing.T) {
	budget := &Budget{Limit: 100}
	var all []*Account
	for _, size := range []int{10, 10, 10, 50, 10, 20} {
		all = append(all, open(budget, size))
	}
	if got := dropped(all...); !slices.Equal(got, []int{3}) {
		t.Fatalf("with all in use, it dropped %v", got)
	}
	all[0].Touch()
	all = append(all, open(budget, 45))
	if got := dropped(all...); !slices.Equal(got, []int{1, 2, 3, 4}) {
		t.Errorf("with the first and last in use, it dropped %v", got)
	}
	if all[1].Take(1) || all[1].Left() != 0 {
		t.Error("a dropped Account took more")
	}
}

func TestSizeChangesOnlyWithANotice(t *testing.T) {
	var sizes []int
	budget := &Budget{Limit: 100}
	budget.Notify = func() { sizes = append(sizes, budget.Size()) }
	open(budget, 30)
	budget.Update()
	budget.Update()
	budget.Lower(20)
	if budget.Size() != 30 {
		t.Errorf("the size became %d without a notice", budget.Size())
	}
	budget.Update()
	if !slices.Equal(sizes, []int{30, 0}) {
		t.Errorf("the notices were of %v", sizes)
	}
}

func TestGoroutinesLeaveAPoolWithinItsLimit(t *testing.T) {
	pool := &Pool{Limit: 1000}
	budgets := make([]Budget, 4)
	var wg sync.WaitGroup
	for i := range budgets {
		budgets[i].Limit, budgets[i].Parent = 400, pool
		wg.Add(1)
		go func() {
			defer wg.Done()
			for size := range 300 {
				open(&budgets[i], size).Take(size)
			}
		}()
	}
	wg.Wait()
	sum := 0
	for i := range budgets {
		budgets[i].Update()
		sum += budgets[i].Size()
	}
	if sum != pool.Used() || sum == 0 || sum > pool.Limit {
		t.Errorf("the Budgets have %d bytes, and their Pool %d", sum, pool.Used())
	}
	runtime.KeepAlive(budgets)
}

func TestAPoolGetsBackWhatAFreedBudgetTook(t *testing.T) {
	pool := &Pool{Limit: 100}
	account := open(&Budget{Limit: 100, Parent: pool}, 50)
	for i := 0; i < 1000 && pool.Used() > 0; i++ {
		runtime.GC()
		runtime.Gosched()
	}
	if pool.Used() != 0 || !account.Dropped() {
		t.Errorf("%d bytes are still used", pool.Used())
	}
}
