// Package solver finds the best ordering policy for one item.
//
// An [Item] goes into [Solve], and a [Result] or a [*Failure] comes out. The
// package knows nothing of files or of the wording of reports: notes and
// failures are codes. The mathematics is in docs/models.md.
//
// Time is in years unless a field's name says days, rates are fractions a
// year, and money is in whatever currency the item's costs are. [Best] finds
// only the advised policy, and [Profile] prices other order quantities. Every
// function may be called from several goroutines at once.
package solver
