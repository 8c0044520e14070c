package main

func Example() {
	main()
	// Output:
	// <p><mark class="shale-match" aria-current="true">hello</mark> <span class="shale-mention" data-mention="Ada Lovelace">@Ada Lovelace</span></p> <nil>
}
