package main

func Example() {
	main()
	// Output:
	// one: set_selection
	// one: insert_text
	// two: split_node
	// two: split_node
}
