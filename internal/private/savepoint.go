package private

import "slices"

// Save returns a function that puts the slots and the requests to redraw back as they are now, later in
// the same action.
func (s *Shared) Save() (restore func()) {
	written, redraws := len(s.written), len(s.redraws)
	restores := make([]func(), written)
	for i, slot := range s.written {
		restores[i] = slot.Save()
	}
	return func() {
		for _, slot := range s.written[written:] {
			slot.Settle(false)
		}
		for _, restore := range restores {
			restore()
		}
		s.written, s.redraws = s.written[:written], slices.Delete(s.redraws, redraws, len(s.redraws))
	}
}
