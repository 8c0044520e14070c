package main

func Example() {
	main()
	// Output:
	// R and D: first is shout (number 1 in the list)
	// R AND D: first is spell (number 1 in the list)
	// R AND D: first is spell (number 2 in the list; "spell" is declared before "shout")
}
