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
	owned     []ownedSlot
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

// ownedSlot is a slot and the hook that first wrote it, if any.
type ownedSlot struct {
	Slot
	owner *Site
}

// AddSlot stores a new slot.
func (s *Shared) AddSlot(key SlotKey, slot Slot) {
	if s.byKey == nil {
		s.byKey = map[SlotKey]Slot{}
	}
	s.byKey[key], s.owned = slot, append(s.owned, ownedSlot{slot, s.running})
}

// SlotsOf returns the slots that an extension's hooks were the first to write, oldest first.
func (s *slots) SlotsOf(extension string) (found []Slot) {
	for _, slot := range s.owned {
		if slot.owner != nil && slot.owner.Extension == extension {
			found = append(found, slot.Slot)
		}
	}
	return found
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
