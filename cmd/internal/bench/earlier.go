package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
)

// earlierProgram returns the program of an earlier release, given as a built
// program or as a commit, which it builds.
func (b *bench) earlierProgram(release string) string {
	if b.err != nil {
		return ""
	}
	info, err := os.Stat(release)
	if err == nil && info.Mode().IsRegular() {
		program, err := filepath.Abs(release)
		b.err = err
		return program
	}
	commit := b.once("git", "rev-parse", "--verify", "--end-of-options", release+"^{commit}").output
	if b.err != nil {
		b.err = fmt.Errorf("-release %s is neither a program nor a commit of this clone: %w", release, b.err)
		return ""
	}
	source, err := os.MkdirTemp("", "lotwise-earlier")
	if err != nil {
		b.err = err
		return ""
	}
	defer func() { _ = os.RemoveAll(source) }()
	archive := filepath.Join(source, "source.tar")
	program := filepath.Join(b.folder, "earlier.exe")
	b.once("git", "archive", "-o", archive, commit)
	b.once("tar", "-xf", archive, "-C", source)
	b.once("go", "build", "-C", source, "-o", program, "./cmd/lotwise")
	return program
}

// raceRelease prints how this program compares with an earlier release.
func (b *bench) raceRelease(release string) {
	earlier := b.earlierProgram(release)
	b.raceOn(earlier, release, fmt.Sprint(largeCatalogue, " items"), b.catalogue(largeCatalogue))
	b.raceOn(earlier, release, fmt.Sprint(largeCatalogue, " items with stock, seasons and suppliers"), b.datedCatalogue(largeCatalogue, largeCatalogue/itemsEach))
	for _, sales := range []struct {
		step  string
		items int
	}{{"monthly", largeCatalogue}, {"weekly", largeCatalogue / 10}} {
		in := filepath.Join(b.folder, sales.step+".xlsx")
		b.once(b.self, "make-"+sales.step, strconv.Itoa(sales.items), in)
		b.raceOn(earlier, release, fmt.Sprintf("%d items with stock and three years of %s sales", sales.items, sales.step), in)
	}
}

func (b *bench) raceOn(earlier, release, title, in string) {
	out := filepath.Join(b.folder, "earlier.xlsx")
	samples := b.race(b.plan(in), entrant{out, []string{earlier, in, "-o", out}})
	if b.err != nil {
		return
	}
	ours, theirs := samples[0], samples[1]
	fmt.Println(title)
	fmt.Printf("  lotwise   %6.2f s  %6.2f s of CPU  %4.0f MB\n", ours.seconds, ours.cpuSeconds, ours.megabytes)
	fmt.Printf("  release   %6.2f s  %6.2f s of CPU  %4.0f MB   %s\n", theirs.seconds, theirs.cpuSeconds, theirs.megabytes, release)
	fmt.Printf("lotwise takes %.2f times the release's time, %.2f times its CPU time and %.2f times its memory.\n",
		ours.seconds/theirs.seconds, ours.cpuSeconds/theirs.cpuSeconds, ours.megabytes/theirs.megabytes)
}
