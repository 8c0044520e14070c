package main

func Example() {
	main()
	// Output:
	// uncontrolled: Dear Ada
	// controlled, heard: Dear Alan
	// controlled, set: Another letter
	// revised: Dear Grace
	// revised, undone: Dear
}
