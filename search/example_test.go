package search_test

import (
	"fmt"

	"bmgrep/search"
)

func ExampleCompile() {
	matcher, err := search.Compile([]byte("na"), search.Options{})
	if err != nil {
		panic(err)
	}
	text := []byte("banana")
	fmt.Println(matcher.Find(text))
	fmt.Println(matcher.Count(text))
	// Output:
	// {2 4} true
	// 2
}

func ExampleMatcher_All() {
	patterns := [][]byte{[]byte("σοφος"), []byte("owl")}
	matcher, err := search.CompileSet(patterns, search.Options{IgnoreCase: true, Boundary: search.WholeWords})
	if err != nil {
		panic(err)
	}
	text := []byte("ΣΟΦΟΣ, said the Owl to the bowl")
	for match := range matcher.All(text) {
		fmt.Printf("%s\n", text[match.Start:match.End])
	}
	// Output:
	// ΣΟΦΟΣ
	// Owl
}

func ExampleCursor_Find() {
	matcher, err := search.Compile([]byte("aa"), search.Options{})
	if err != nil {
		panic(err)
	}
	cursor := matcher.NewCursor()
	cursor.Reset([]byte("aaaa"))
	for start, end := cursor.Find(0); start >= 0; start, end = cursor.Find(start + 1) {
		fmt.Println(start, end)
	}
	// Output:
	// 0 2
	// 1 3
	// 2 4
}
