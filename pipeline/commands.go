package pipeline

import "github.com/shale-editor/shale/ext"

// Commands returns every command that is not Unlisted as it stands now, in the order of the extensions. It changes nothing.
func (p *Pipeline) Commands() []ext.CommandState { return p.commands.States() }

// Command returns the command with a name as it stands now, or false if no extension declares it.
func (p *Pipeline) Command(name string) (ext.CommandState, bool) { return p.commands.State(name) }

// Run runs a command as one action and one undo step. If it does not exist or is not enabled, nothing happens,
// and the error wraps [ext.ErrNoCommand] or [ext.ErrDisabled].
func (p *Pipeline) Run(name string) error {
	p.commitComposed()
	return p.commands.Run(name, nil)
}

// RunWith is [Pipeline.Run] with the value that a command's Prompt asks for.
func (p *Pipeline) RunWith(name, value string) error {
	p.commitComposed()
	return p.commands.Run(name, &value)
}
