// Bench measures lotwise on large catalogues, against two yardsticks in the same
// run. Run it from the top of the repository; docs/performance.md explains it.
//
// Everything measured runs in a process of its own, so that memory is its own too.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

var (
	baseline = flag.String("baseline", "../shared/tools/baseline", "a `script` that takes IN.xlsx OUT.xlsx and applies the textbook formula; skipped if missing")
	runs     = flag.Int("runs", 3, "how often to run each measurement; the median counts")
	keep     = flag.String("keep", "", "a `folder` to keep the workbooks in")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	var err error
	switch flag.Arg(0) {
	case "make":
		n, _ := strconv.Atoi(flag.Arg(1)) // passed by this program
		err = makeCatalogue(n, flag.Arg(2))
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

// sample is one measurement.
type sample struct {
	seconds, megabytes float64
	output             string
}

// bench runs programs, and keeps the first error.
type bench struct {
	folder, self, lotwise string
	err                   error
}

func (b *bench) once(program string, args ...string) sample {
	if b.err != nil {
		return sample{}
	}
	const someErrors = 3 // a few of the varied items have no optimum
	command, start := exec.Command(program, args...), time.Now()
	output, err := command.CombinedOutput()
	if err != nil && command.ProcessState.ExitCode() != someErrors {
		b.err = fmt.Errorf("%s: %w\n%s", program, err, output)
		return sample{}
	}
	return sample{time.Since(start).Seconds(), peakMegabytes(command.ProcessState), strings.TrimSpace(string(output))}
}

// median runs a program that writes the file out, afresh each time.
func (b *bench) median(out, program string, args ...string) sample {
	samples, peak := make([]sample, max(*runs, 1)), 0.0
	for i := range samples {
		_ = os.Remove(out) // it is not there the first time
		samples[i] = b.once(program, args...)
		peak = max(peak, samples[i].megabytes)
	}
	slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(a.seconds, b.seconds) })
	samples[len(samples)/2].megabytes = peak
	return samples[len(samples)/2]
}

func (b *bench) catalogue(items int) string {
	path := filepath.Join(b.folder, fmt.Sprintf("items-%d.xlsx", items))
	b.once(b.self, "make", strconv.Itoa(items), path)
	return path
}

func (b *bench) script(in string) (sample, bool) {
	if _, err := os.Stat(*baseline); err != nil {
		return sample{}, false
	}
	out := filepath.Join(b.folder, "baseline.xlsx")
	s := b.median(out, *baseline, in, out)
	read, _ := os.Stat(in) // it was just made
	if written, err := os.Stat(out); b.err == nil && (err != nil || written.Size() < read.Size()/2) {
		b.err = fmt.Errorf("%s did not write the whole catalogue", *baseline)
	}
	return s, true
}

func (b *bench) measure(items int) sample {
	in, out, scratch := b.catalogue(items), filepath.Join(b.folder, "plan.xlsx"), filepath.Join(b.folder, "floor.xlsx")
	ours := b.median(out, b.lotwise, in, "-o", out)
	fmt.Printf("%d items\n  lotwise   %6.2f s  %4.0f MB   %s\n", items, ours.seconds, ours.megabytes, b.once(b.self, "stages", in).output)
	floor := b.median(scratch, b.self, "floor", in, out, scratch)
	own, cells, _ := strings.Cut(floor.output, " ") // it times itself, to leave out counting the cells
	floor.seconds, _ = strconv.ParseFloat(own, 64)
	fmt.Printf("  floor     %6.2f s            %s; lotwise takes %.2f of its time\n", floor.seconds, cells, ours.seconds/floor.seconds)
	if script, ok := b.script(in); ok {
		fmt.Printf("  baseline  %6.2f s            lotwise is %.1f times as fast\n", script.seconds, script.seconds/ours.seconds)
	} else {
		fmt.Printf("  baseline  skipped: there is no %s\n", *baseline)
	}
	again := b.once(b.lotwise, in, "-o", out)
	fmt.Printf("  again     %6.2f s  %4.0f MB   replacing the report, and comparing with it\n", again.seconds, again.megabytes)
	return ours
}

func compare() (err error) {
	b := &bench{folder: *keep}
	if b.folder == "" {
		if b.folder, err = os.MkdirTemp("", "lotwise-bench"); err != nil {
			return err
		}
		defer func() { _ = os.RemoveAll(b.folder) }()
	}
	b.self, b.err = os.Executable()
	b.lotwise = filepath.Join(b.folder, "lotwise.exe")
	b.once("go", "build", "-o", b.lotwise, "./cmd/lotwise")
	fmt.Printf("%s, %s/%s, %d cores, median of %d\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *runs)
	small, large := b.measure(10_000), b.measure(100_000)
	fmt.Printf("Ten times the items take %.1f times the time and %.1f times the memory.\n", large.seconds/small.seconds, large.megabytes/small.megabytes)

	out := filepath.Join(b.folder, "wholesaler-plan.xlsx")
	fmt.Printf("The wholesaler sample takes %.2f s.\n", b.median(out, b.lotwise, "samples/wholesaler.xlsx", "-o", out).seconds)
	if script, ok := b.script(b.catalogue(5000)); ok {
		fmt.Printf("The baseline takes %.2f s for 5000 items.\n", script.seconds)
	}
	return b.err
}
