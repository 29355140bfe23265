package client

import "time"

// SetClock replaces the clock. Call it before the first token.
func (s *TokenSource) SetClock(now func() time.Time) { s.now = now }

// Settle waits for an exchange that runs in the background.
func (s *TokenSource) Settle() {
	s.mu.Lock()
	running := s.running
	s.mu.Unlock()
	if running != nil {
		<-running.done
	}
}
