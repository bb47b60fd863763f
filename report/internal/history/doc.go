// Package history turns an item's past sales into the demand to come.
//
//	lines or columns ─▶ periods ─▶ cleaned ─▶ season, trend and level
//
// [OfLines] and [OfColumns] sum the sales into equal periods. [Past.Clean] corrects them for
// what was not demand, [Share] finds the season that a catalogue's weeks have in common, and
// [Past.Fit] forecasts. [SafetyFactor] replays the past to correct the best service level.
// There is no wording here. docs/forecast.md has the rules and the reasons.
package history
