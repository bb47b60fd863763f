package main

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"lotwise/cmd/internal/job"
)

// progress is a bar that appears on a terminal once a run has taken a while.
type progress struct {
	mutex sync.Mutex
	timer *time.Timer
	bar   *progressbar.ProgressBar
	stage job.Stage
	share float64
	over  bool
}

func newProgress(w io.Writer) *progress {
	const patience = 500 * time.Millisecond
	p := &progress{}
	if f, ok := w.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		p.timer = time.AfterFunc(patience, func() {
			p.mutex.Lock()
			defer p.mutex.Unlock()
			if !p.over {
				p.bar = progressbar.NewOptions(100, progressbar.OptionSetWriter(w), progressbar.OptionSetPredictTime(false), progressbar.OptionSetWidth(30))
				p.draw()
			}
		})
	}
	return p
}

func (p *progress) show(stage job.Stage, share float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.stage = stage
	p.share = max(p.share, share)
	p.draw()
}

func (p *progress) draw() {
	if p.bar != nil {
		p.bar.Describe(string(p.stage))
		_ = p.bar.Set(max(1, int(100*p.share))) // a bar that cannot be drawn is no reason to stop
	}
}

func (p *progress) clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.over = true
	if p.timer != nil {
		p.timer.Stop()
	}
	if p.bar != nil {
		_ = p.bar.Clear()
	}
}
