package serve

import (
	"crypto/rand"
	"slices"
	"sync"
)

// mostReports is how many finished reports wait in memory to be downloaded.
const mostReports = 10

// planned is a finished report.
type planned struct {
	id, name       string
	workbook, page []byte
	settings       []byte // nil if nothing was asked
}

// shelf holds the latest reports under ids that cannot be guessed.
type shelf struct {
	mutex   sync.Mutex
	reports []*planned
}

func (s *shelf) put(p *planned) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	p.id = rand.Text()
	s.reports = append(s.reports, p)
	if len(s.reports) > mostReports {
		s.reports = slices.Delete(s.reports, 0, 1)
	}
}

func (s *shelf) get(id string) *planned {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if i := slices.IndexFunc(s.reports, func(p *planned) bool { return p.id == id }); i >= 0 {
		return s.reports[i]
	}
	return nil
}
