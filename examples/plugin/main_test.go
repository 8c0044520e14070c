package main

func Example() {
	main()
	// Output:
	// reapplies: 1 edits: 2
	// reapplies: 2 edits: 4
	// reapplies: 3 edits: 6
}
