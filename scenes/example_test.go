package scenes_test

import (
	"fmt"
	"log"
	"strings"

	"rangelab/render"
	"rangelab/render/svg"
	"rangelab/scenes"
)

// This opens a built-in lesson, and writes its last step as SVG.
func Example() {
	lesson, err := scenes.Open("query-2d", scenes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	picture, err := lesson.Picture(lesson.Len()-1, scenes.View{W: 1024, H: 768, Theme: render.ThemeNamed("print")})
	if err != nil {
		log.Fatal(err)
	}
	var file strings.Builder
	if err := svg.Write(&file, picture); err != nil {
		log.Fatal(err)
	}
	tag, _, _ := strings.Cut(file.String(), "\n")
	fmt.Println(tag)
	// Output:
	// <svg xmlns="http://www.w3.org/2000/svg" width="1024" height="768" viewBox="0 0 1024 768" xml:space="preserve">
}

func ExampleLesson_Steps() {
	const source = `random 8
quietly tree range
note "Now one more point."
quietly insert 50 50`
	lesson, err := scenes.Read(strings.NewReader(source), "mine.lab", scenes.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for i, step := range lesson.Steps() {
		fmt.Printf("step %d is from line %d: %s\n", i, step.Line, step.Op)
	}
	// Output:
	// step 0 is from line 2: tree
	// step 1 is from line 3: note
	// step 2 is from line 4: insert
}
