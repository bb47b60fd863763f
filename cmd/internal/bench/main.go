// Bench measures lotwise on large catalogues, against two yardsticks or an earlier
// release in the same run. Run it from the top of the repository;
// docs/performance.md explains it.
//
// Everything measured runs in a process of its own, so that memory is its own too.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

var (
	baseline = flag.String("baseline", "../shared/tools/baseline", "a `script` that takes IN.xlsx OUT.xlsx and applies the textbook formula; skipped if missing")
	runs     = flag.Int("runs", 3, "how often to run each measurement; the median counts")
	keep     = flag.String("keep", "", "a `folder` to keep the workbooks in")
	release  = flag.String("release", "", "race only an earlier release: a `commit`, or a built program")
)

const largeCatalogue = 100_000

func main() {
	log.SetFlags(0)
	flag.Parse()
	var err error
	switch flag.Arg(0) {
	case "make":
		n, _ := strconv.Atoi(flag.Arg(1)) // passed by this program
		err = makeCatalogue(n, flag.Arg(2))
	case "make-dated":
		n, _ := strconv.Atoi(flag.Arg(1)) // passed by this program
		suppliers, _ := strconv.Atoi(flag.Arg(2))
		err = makeDatedCatalogue(n, suppliers, flag.Arg(3))
	case "make-monthly", "make-weekly":
		n, _ := strconv.Atoi(flag.Arg(1)) // passed by this program
		err = makeSalesCatalogue(n, flag.Arg(0) == "make-weekly", flag.Arg(2))
	case "floor":
		err = floor(flag.Arg(1), flag.Arg(2), flag.Arg(3))
	case "stages":
		err = stages(flag.Arg(1))
	default:
		err = compare()
	}
	if err != nil {
		log.Fatal(err)
	}
}

func (b *bench) catalogue(items int) string {
	path := filepath.Join(b.folder, fmt.Sprintf("items-%d.xlsx", items))
	b.once(b.self, "make", strconv.Itoa(items), path)
	return path
}

func (b *bench) plan(in string) entrant {
	out := filepath.Join(b.folder, "plan.xlsx")
	return entrant{out, []string{b.lotwise, in, "-o", out}}
}

// against races the entrants, and last the baseline on the file in, if there is one.
func (b *bench) against(in string, entrants ...entrant) (samples []sample, script *sample) {
	if _, err := os.Stat(*baseline); err != nil {
		fmt.Printf("The baseline is skipped: there is no %s.\n", *baseline)
		return b.race(entrants...), nil
	}
	out := filepath.Join(b.folder, "baseline.xlsx")
	samples = b.race(append(entrants, entrant{out, []string{*baseline, in, out}})...)
	read, _ := os.Stat(in) // it was just made
	if written, err := os.Stat(out); b.err == nil && (err != nil || written.Size() < read.Size()/2) {
		b.err = fmt.Errorf("%s did not write the whole catalogue", *baseline)
	}
	return samples, &samples[len(entrants)]
}

func (b *bench) measure(items int) sample {
	in := b.catalogue(items)
	scratch := filepath.Join(b.folder, "floor.xlsx")
	plan := b.plan(in)
	samples, script := b.against(in, plan, entrant{scratch, []string{b.self, "floor", in, plan.out, scratch}})
	ours, floor := samples[0], samples[1]
	shares := b.once(b.self, "stages", in).output
	fmt.Printf("%d items\n  lotwise   %6.2f s  %4.0f MB   %s\n", items, ours.seconds, ours.megabytes, shares)
	own, cells, _ := strings.Cut(floor.output, " ") // it times itself, to leave out counting the cells
	floor.seconds, _ = strconv.ParseFloat(own, 64)
	fmt.Printf("  floor     %6.2f s            %s; lotwise takes %.2f of its time\n", floor.seconds, cells, ours.seconds/floor.seconds)
	if script != nil {
		fmt.Printf("  baseline  %6.2f s            lotwise is %.1f times as fast\n", script.seconds, script.seconds/ours.seconds)
	}
	again := b.once(b.lotwise, plan.command[1:]...)
	fmt.Printf("  again     %6.2f s  %4.0f MB   replacing the report, and comparing with it\n", again.seconds, again.megabytes)
	return ours
}

func compare() error {
	folder, err := filepath.Abs(*keep)
	if *keep == "" {
		folder, err = os.MkdirTemp("", "lotwise-bench")
		defer func() { _ = os.RemoveAll(folder) }()
	}
	if err != nil {
		return err
	}
	b := &bench{folder: folder}
	b.self, b.err = os.Executable()
	b.lotwise = filepath.Join(b.folder, "lotwise.exe")
	b.once("go", "build", "-o", b.lotwise, "./cmd/lotwise")
	fmt.Printf("%s, %s/%s, %d cores, median of %d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *runs)
	if *release != "" {
		b.raceRelease(*release)
		return b.err
	}
	small := b.measure(largeCatalogue / 10)
	large := b.measure(largeCatalogue)
	fmt.Printf("Ten times the items take %.1f times the time and %.1f times the memory.\n", large.seconds/small.seconds, large.megabytes/small.megabytes)

	b.measureDated()

	samples, script := b.against(b.catalogue(5000), b.plan("samples/wholesaler.xlsx"))
	fmt.Printf("The wholesaler sample takes %.2f s.\n", samples[0].seconds)
	if script != nil {
		fmt.Printf("The baseline takes %.2f s for 5000 items.\n", script.seconds)
	}
	return b.err
}
