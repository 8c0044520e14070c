package main

import "github.com/shale-editor/shale/dom/field"

func main() { field.Run(field.Options{}, extensions...) }
