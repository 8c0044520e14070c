package track

// A detached treap has an absolute key at its top.

// detach takes the treap out of one of an item's three slots. base is the absolute key that its top is relative to.
func (t *tree) detach(from *item, slot **item, base int) *item {
	top := *slot
	if top != nil {
		t.touch(from)
		t.touch(top)
		*slot, top.key = nil, top.key+base
	}
	return top
}

// attach is the reverse of detach.
func (t *tree) attach(to *item, slot **item, base int, top *item) {
	t.touch(to)
	if *slot, to.knowsReach = top, false; top != nil {
		t.touch(top)
		top.up, top.isTop, top.key = to, slot == &to.inner, top.key-base
	}
}

// split parts a detached treap before a key.
func (t *tree) split(top *item, key int) (before, rest *item) {
	switch {
	case top == nil:
		return nil, nil
	case top.key < key:
		before, rest = t.split(t.detach(top, &top.right, top.key), key)
		t.attach(top, &top.right, top.key, before)
		return top, rest
	}
	before, rest = t.split(t.detach(top, &top.left, top.key), key)
	t.attach(top, &top.left, top.key, rest)
	return before, top
}

// join makes one of two detached treaps, of which the first has no key above any of the second.
func (t *tree) join(first, second *item) *item {
	switch {
	case first == nil:
		return second
	case second == nil:
		return first
	case first.priority > second.priority:
		t.attach(first, &first.right, first.key, t.join(t.detach(first, &first.right, first.key), second))
		return first
	}
	t.attach(second, &second.left, second.key, t.join(first, t.detach(second, &second.left, second.key)))
	return second
}

// link adds an item to a node.
func (t *tree) link(node, it *item, key int) {
	parent, slot, base := node, &node.inner, 0
	for *slot != nil && (*slot).priority > it.priority {
		parent, base = *slot, base+(*slot).key
		if slot = &parent.right; key <= base { // as in split, or equal keys would form a chain
			slot = &parent.left
		}
	}
	t.forgetReach(parent)
	before, rest := t.split(t.detach(parent, slot, base), key)
	t.attach(it, &it.left, key, before)
	t.attach(it, &it.right, key, rest)
	it.key = key
	t.attach(parent, slot, base, it)
}

// unlink takes an item out of its node. It keeps what it holds.
func (t *tree) unlink(it *item) {
	parent, slot := it.up, &it.up.inner
	switch it {
	case parent.left:
		slot = &parent.left
	case parent.right:
		slot = &parent.right
	}
	t.forgetReach(it)
	t.forgetReach(parent)
	t.attach(parent, slot, 0, t.join(t.detach(it, &it.left, it.key), t.detach(it, &it.right, it.key)))
}

// takeFrom detaches all that a node holds from a key on, with keys that are less by that of an index.
func (t *tree) takeFrom(node *item, index int) *item {
	t.forgetReach(node)
	before, rest := t.split(t.detach(node, &node.inner, 0), keyOf(index, ahead))
	if t.attach(node, &node.inner, 0, before); rest != nil {
		rest.key -= keyOf(index, behind)
	}
	return rest
}
