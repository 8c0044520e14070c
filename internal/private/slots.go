package private

// SlotKey names a state slot. ID is unique to a declaration.
type SlotKey struct {
	ID       *byte
	Instance string
}

// Slot is a value that a failed action puts back.
type Slot interface {
	// Settle ends an action that wrote the slot, keeping or dropping what it wrote.
	Settle(keep bool)
	// Save returns a function that gives a written slot its present value again, later in the same action.
	Save() (restore func())
}

type slots struct {
	byKey     map[SlotKey]Slot
	written   []Slot
	recent    Slot
	recentKey SlotKey
}

// Slot returns the slot with a key, or nil.
func (s *slots) Slot(key SlotKey) Slot {
	// Hooks ask for the same slot many times in a row.
	if s.recent == nil || key != s.recentKey {
		s.recent, s.recentKey = s.byKey[key], key
	}
	return s.recent
}

// AddSlot stores a new slot.
func (s *slots) AddSlot(key SlotKey, slot Slot) {
	if s.byKey == nil {
		s.byKey = map[SlotKey]Slot{}
	}
	s.byKey[key] = slot
}

// Wrote enters a slot in the running action's journal.
func (s *slots) Wrote(slot Slot) { s.written = append(s.written, slot) }

// settleSlots ends an action for the slots that it wrote, and reports whether there were any.
func (s *slots) settleSlots(keep bool) bool {
	written := s.written
	s.written = s.written[:0]
	for _, slot := range written {
		slot.Settle(keep)
	}
	return len(written) > 0
}
