package schema

// QuoteType is the type of a [Quote].
const QuoteType = "block-quote"

// Quote declares a quotation, which holds text or blocks.
func Quote() Element {
	return Element{Type: QuoteType, Holds: HoldsEither, Tag: "blockquote", Aliases: []string{"quote"}}
}
