package private

import "github.com/shale-editor/shale/model"

// awaited is an operation that must come through the Apply hooks, and the last of them that got it.
type awaited struct {
	op     *model.Operation
	holder *Site
}

// Await sets the operation, or with nil ends the wait. It returns the one before.
func (a *awaited) Await(op *model.Operation) (outer *model.Operation) {
	outer, a.op, a.holder = a.op, op, nil
	return outer
}

// Awaited returns the operation, or nil.
func (a *awaited) Awaited() *model.Operation { return a.op }

// IsAwaited reports whether an operation is the awaited one, whatever its content.
func (a *awaited) IsAwaited(op *model.Operation) bool {
	return a.op != nil && op.Type == a.op.Type && op.Path.Equal(a.op.Path)
}

// Hand notes that an Apply hook gets an operation.
func (a *awaited) Hand(op *model.Operation, site *Site) {
	if a.IsAwaited(op) {
		a.holder = site
	}
}

// LastToHoldAwaited returns the hook that did not pass the operation on, or nil.
func (a *awaited) LastToHoldAwaited() *Site { return a.holder }
