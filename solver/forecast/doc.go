// Package forecast turns a history of sales into the demand to come, and says how
// far off that may be.
//
// There is one method. A season is taken from the history only as far as it stands
// out from the noise, and the level is an average in which recent months weigh
// more. The deviation is measured from the errors that the method would have made
// on the item's own past. docs/forecast.md explains it and what a plan does
// to a history before and after.
package forecast
