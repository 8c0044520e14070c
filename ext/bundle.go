package ext

import "slices"

// Bundle is extensions that come together. Its methods return a changed copy, and tell members by their names.
type Bundle []Extension

// With returns the bundle with each extension in the place of the member of its name, or else at the end.
// Use it to give a member other options.
func (b Bundle) With(extensions ...Extension) Bundle {
	b = slices.Clone(b)
	for _, x := range extensions {
		if i := slices.IndexFunc(b, x.isNamedAs); i >= 0 {
			b[i] = x
		} else {
			b = append(b, x)
		}
	}
	return b
}

// Without returns the bundle less the members that are named as the given extensions are.
func (b Bundle) Without(extensions ...Extension) Bundle {
	return slices.DeleteFunc(slices.Clone(b), func(member Extension) bool { return slices.ContainsFunc(extensions, member.isNamedAs) })
}

func (x *Extension) isNamedAs(other Extension) bool { return x.Name == other.Name }
