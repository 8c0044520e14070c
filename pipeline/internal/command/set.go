// Package command gathers the commands that extensions declare, binds their hotkeys, and runs them.
package command

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shale-editor/shale/ext"
	"github.com/shale-editor/shale/internal/private"
	"github.com/shale-editor/shale/internal/same"
	"github.com/shale-editor/shale/view"
)

// Set is the commands of one list of extensions.
type Set struct {
	all []*declared
	// chords are the bindings with Ctrl or Meta, and plain the others, so that a letter passes few.
	chords, plain []binding
	// Mistakes are those that the list is not refused for.
	Mistakes []string
}

type declared struct {
	ext.Command
	site private.Site
	// rebinder is the extension that gave it other hotkeys, if one did.
	rebinder string
}

type binding struct {
	hotkey  string
	command *declared
	// onMac and elsewhere say where it holds.
	onMac, elsewhere bool
}

func (b *binding) holds(mac bool) bool { return mac && b.onMac || !mac && b.elsewhere }

// Collect checks the commands of an ordered list.
func Collect(extensions []*ext.Extension) (s Set, err error) {
	for _, x := range extensions {
		for i := range x.Commands {
			if err := s.add(x.Name, &x.Commands[i]); err != nil {
				return s, fmt.Errorf("extension %q, command %q: %w", x.Name, x.Commands[i].Name, err)
			}
		}
	}
	for _, x := range extensions {
		if len(x.Rebind) > 0 {
			s.rebind(x)
		}
	}
	for _, rebound := range []bool{true, false} { // what a host asks for comes before any default
		for _, c := range s.all {
			if (c.rebinder != "") == rebound {
				err = cmp.Or(err, s.bind(c))
			}
		}
	}
	return s, err
}

func (s *Set) add(extension string, c *ext.Command) error {
	switch first := s.named(c.Name); {
	case c.Name == "":
		return errors.New("it has no Name")
	case (c.Run == nil) == (c.RunWith == nil):
		return errors.New("it must have either Run or RunWith")
	case (c.RunWith == nil) != (c.Prompt == ""):
		return errors.New("RunWith and Prompt go together")
	case first == nil:
		s.all = append(s.all, &declared{Command: *c, site: private.Site{Extension: extension, Hook: "command " + c.Name}})
	case first.site.Extension == extension || len(same.DifferingFields(&first.Command, c)) > 0:
		s.Mistakes = append(s.Mistakes, fmt.Sprintf("the command %q of %q never runs: %q declares that name first", c.Name, extension, first.site.Extension))
	}
	return nil
}

func (s *Set) named(name string) *declared {
	for _, c := range s.all {
		if c.Name == name {
			return c
		}
	}
	return nil
}

func (s *Set) rebind(x *ext.Extension) {
	for _, name := range slices.SortedStableFunc(maps.Keys(x.Rebind), cmp.Compare) {
		switch c := s.named(name); {
		case c == nil:
			s.Mistakes = append(s.Mistakes, fmt.Sprintf("%q rebinds the command %q, which no extension declares", x.Name, name))
		case c.rebinder == "":
			c.Hotkeys, c.MacHotkeys, c.rebinder = x.Rebind[name], nil, x.Name
		}
	}
}

func (s *Set) bind(c *declared) error {
	for i, hotkey := range slices.Concat(c.Hotkeys, c.MacHotkeys) {
		b := binding{hotkey, c, i >= len(c.Hotkeys) || c.MacHotkeys == nil, i < len(c.Hotkeys)}
		switch ev, err := view.ParseHotkey(hotkey, false); {
		case err != nil:
			return fmt.Errorf("extension %q, command %q: %w", cmp.Or(c.rebinder, c.site.Extension), c.Name, err)
		case c.Run == nil: // the host has to ask for the value first
		case ev.Ctrl || ev.Meta:
			s.chords = append(s.chords, b)
		default:
			s.plain = append(s.plain, b)
		}
	}
	return nil
}

// Claim is one command's claim to a hotkey.
type Claim struct {
	Hotkey, Command, Extension string
	// OnMac says that the conflict is a Mac's own.
	OnMac bool
}

// Conflicts returns the claims to each hotkey that several commands have, on either platform, in their order.
func (s *Set) Conflicts() (conflicts [][]Claim) {
	bindings := slices.Concat(s.chords, s.plain)
	for _, mac := range []bool{false, true} {
		for _, b := range bindings {
			var claims []Claim
			for _, other := range bindings {
				isNew := !slices.ContainsFunc(claims, func(c Claim) bool { return c.Command == other.command.Name })
				if isNew && b.holds(mac) && other.holds(mac) && strings.EqualFold(pressed(b.hotkey, mac), pressed(other.hotkey, mac)) {
					claims = append(claims, Claim{other.hotkey, other.command.Name, other.command.site.Extension, mac})
				}
			}
			isKnown := slices.ContainsFunc(conflicts, func(known []Claim) bool {
				return slices.EqualFunc(known, claims, func(a, b Claim) bool { return a.Hotkey == b.Hotkey && a.Command == b.Command })
			})
			if len(claims) > 1 && !isKnown {
				conflicts = append(conflicts, claims)
			}
		}
	}
	return conflicts
}

func pressed(hotkey string, mac bool) string {
	ev, _ := view.ParseHotkey(hotkey, mac) // bind has checked it
	return ev.String()
}
