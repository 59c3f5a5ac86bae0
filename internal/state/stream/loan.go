package stream

import "sync/atomic"

// A pool must know whether a stream that it lent is still its own secret. Seeding,
// restoring or overwriting a State removes its mark. Saving or cloning one only
// reads it, and may be given a copy, so that is counted for all marked States at once.
var copiesOfLoans atomic.Uint64

// A Loan remembers a State's mark. The zero value matches no State.
type Loan struct{ mark, copies uint64 }

// Holds reports whether s has only been drawn from since l was last renewed on it.
func (l *Loan) Holds(s *State) bool {
	return l.mark != 0 && l.mark == s.mark && l.copies == copiesOfLoans.Load()
}

// Begin is for an s that has just been given a seed that nobody knows.
func (l *Loan) Begin(s *State) {
	l.mark = s.Uint64() | 1
	l.copies = copiesOfLoans.Load()
}

// Renew gives s a mark that it has not had before.
func (l *Loan) Renew(s *State) {
	l.mark += 2
	s.mark = l.mark
}

func (s *position) noteCopy() {
	if s.mark != 0 {
		copiesOfLoans.Add(1)
	}
}
