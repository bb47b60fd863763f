// Package buying turns the policies of one supplier's items into dated orders.
//
// The supplier's [Terms] and its items go into [Plan], and each item's orders come
// out. [Project] follows one item's stock under those orders, day by day, and says
// where it falls short, overflows or expires.
//
// Where the terms tie the items together, [BestCycle] gives the steady rhythm
// that their policies should keep to.
//
// Days are whole, and counted from the plan's first day, which is 0. Each order is
// decided from the stock as it then stands and the calendar ahead, and from nothing
// else. So a plan made later agrees with this one, if all has gone as planned.
// docs/calendar.md and docs/purchase-orders.md have the rules and the methods.
package buying
