// Program uses the parts of Go's runtime that leave a function and come back to it, or that read its tables.
package main

import (
	"fmt"
	"iter"
	"math"
	"runtime"
	"slices"
	"time"
)

type tree struct {
	left, right *tree
	padding     [40]int
}

func grow(depth int) *tree {
	if depth == 0 {
		return nil
	}
	t := &tree{left: grow(depth - 1)}
	t.right, t.padding[depth] = grow(depth-1), depth
	return t
}

func (t *tree) sum() (n int) {
	if t == nil {
		return 0
	}
	for _, v := range t.padding {
		n += v
	}
	return n + t.left.sum() + t.right.sum()
}

// descend moves the stack several times, with large arguments in its frames.
func descend(n int, carried [30]int) (out [30]int) {
	if n == 0 {
		runtime.GC()
		return carried
	}
	carried[n%30] += n
	return descend(n-1, carried)
}

func recovered(fail func()) (text string) {
	for i := range 2 {
		defer func() { text += fmt.Sprint(" deferred ", i) }()
	}
	defer func() {
		text = fmt.Sprint(recover())
		callers := make([]uintptr, 10)
		for frames, more := runtime.CallersFrames(callers[:runtime.Callers(0, callers)]), true; more; {
			var f runtime.Frame
			f, more = frames.Next()
			text += fmt.Sprint(" ", f.Function, ":", f.Line)
		}
	}()
	fail()
	return "no panic"
}

func main() {
	kept := grow(10)
	for range 20 {
		grow(10)
	}
	fmt.Println(kept.sum(), descend(5000, [30]int{}))

	numbers, total := make(chan int), 0.0
	go func() {
		defer close(numbers)
		for i := range 500 {
			if numbers <- i; i%100 == 0 {
				time.Sleep(time.Millisecond)
			}
		}
	}()
	for n := range numbers {
		switch n % 5 {
		case 0, 3:
			total += math.Sqrt(float64(n))
		case 1:
			continue
		default:
			total -= float64(int32(n) / 3)
		}
	}
	next, stop := iter.Pull(slices.Values([]string{"a", "b"}))
	first, _ := next()
	stop()
	fmt.Println(total, first)

	var none *tree
	fmt.Println(recovered(func() { none.padding[1]++ }))
	fmt.Println(recovered(func() { _ = kept.padding[:][kept.sum()] }))
	fmt.Println(recovered(func() { panic("meant") }))
}
