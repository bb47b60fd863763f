package buying

import (
	"reflect"
	"sync"
	"testing"
)

func TestLanesSideBySideChangeNoOrder(t *testing.T) {
	d := newDice(11)
	var items []Item
	for len(items) < fewestForLanes {
		if it, _, ok := d.mixed(); ok {
			items = append(items, it)
		}
	}
	terms := Terms{DeliveryCost: 200, OrderDays: mondayToFriday}
	options := Options{Start: monday, Days: 120, Quick: true}
	inTurn := plan(t, terms, options, items...)
	spread := 0
	options.Spread = func(n int, do func(int)) {
		spread++
		var all sync.WaitGroup
		for i := range n {
			all.Go(func() { do(n - 1 - i) })
		}
		all.Wait()
	}
	if sideBySide := plan(t, terms, options, items...); spread == 0 || !reflect.DeepEqual(inTurn, sideBySide) {
		t.Errorf("after %d calls of Spread, the orders differ", spread)
	}
}
