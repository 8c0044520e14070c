package private

// Contribution is values for one collection.
type Contribution struct {
	collection *byte
	values     any // a slice of the collection's type
}

// Contribute pairs a collection with a slice of values.
func Contribute(collection *byte, values any) Contribution { return Contribution{collection, values} }

// IsFor reports whether the contribution is to a collection.
func (c Contribution) IsFor(collection *byte) bool { return c.collection == collection }

// Values returns the slice.
func (c Contribution) Values() any { return c.values }

// Given is a contribution and the extension that made it.
type Given struct {
	Extension string
	Contribution
}

// Reads is a set of collections that something has read, and is outdated with.
type Reads map[*byte]struct{}

type collections struct {
	given   []Given
	derived map[*byte]derivation
	reads   Reads
}

type derivation struct {
	value any
	reads Reads
}

// Read returns all contributions, in the order of their extensions, on behalf of one collection.
func (c *collections) Read(collection *byte) []Given {
	if c.reads != nil {
		c.reads[collection] = struct{}{}
	}
	return c.given
}

// NoteReads has the collections that are read from now on added to a set, and returns the set that it replaces.
func (c *collections) NoteReads(into Reads) (outer Reads) {
	outer, c.reads = c.reads, into
	return outer
}

// Derived returns the value with a key, which is computed at most once for each list of extensions.
func (c *collections) Derived(key *byte, compute func() any) any {
	d, known := c.derived[key]
	if !known {
		d = c.derive(compute)
		if c.derived == nil {
			c.derived = map[*byte]derivation{}
		}
		c.derived[key] = d
	}
	if c.reads != nil {
		for collection := range d.reads {
			c.Read(collection)
		}
	}
	return d.value
}

func (c *collections) derive(compute func() any) derivation {
	reads := Reads{}
	defer c.NoteReads(c.NoteReads(reads))
	return derivation{compute(), reads}
}
