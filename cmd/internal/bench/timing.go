package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// sample is one measurement.
type sample struct {
	seconds, cpuSeconds, megabytes float64
	output                         string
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
	command := exec.Command(program, args...)
	start := time.Now()
	output, err := command.CombinedOutput()
	if err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", program, err, output)
		return sample{}
	}
	process := command.ProcessState
	return sample{
		seconds:    time.Since(start).Seconds(),
		cpuSeconds: (process.UserTime() + process.SystemTime()).Seconds(),
		megabytes:  peakMegabytes(process),
		output:     strings.TrimSpace(string(output)),
	}
}

// entrant is a command that writes the file out.
type entrant struct {
	out     string
	command []string
}

// race returns each entrant's run of median time, with its highest memory. They
// take turns, so that a busy spell on the machine slows all of them alike.
func (b *bench) race(entrants ...entrant) []sample {
	samples := make([][]sample, len(entrants))
	for range max(*runs, 1) {
		for i, e := range entrants {
			_ = os.Remove(e.out) // it is not there the first time
			samples[i] = append(samples[i], b.once(e.command[0], e.command[1:]...))
		}
	}
	medians := make([]sample, len(entrants))
	for i, own := range samples {
		slices.SortFunc(own, func(a, b sample) int { return cmp.Compare(a.seconds, b.seconds) })
		medians[i] = own[len(own)/2]
		for _, s := range own {
			medians[i].megabytes = max(medians[i].megabytes, s.megabytes)
		}
	}
	return medians
}
