package schema

// Align declares the "align" of every block: "left", "center", "right" or "justify".
func Align() SharedProp {
	return SharedProp{Prop: Prop{
		Name: "align", OneOf: []string{"left", "center", "right", "justify"}, Style: "text-align", Aliases: []string{"textAlign"},
	}}
}
