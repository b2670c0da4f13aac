package replica_test

import (
	"bytes"
	"fmt"
	"log"

	"rangelab/geom"
	"rangelab/trees/replica"
	"rangelab/trees/weight"
)

func ExamplePathCentre() {
	points, _ := geom.NewPoints(1, []float64{20, 30, 40, 50, 80})
	tree, _ := weight.New(points, weight.Options{})

	var line bytes.Buffer // or the two ends of a net.Conn
	centre, err := replica.NewPathCentre(&line, tree)
	if err != nil {
		log.Fatal(err)
	}
	tree.SetTracer(centre.Trace)
	client, err := replica.NewPathClient(&line)
	if err != nil {
		log.Fatal(err)
	}

	for _, x := range []float64{10, 5} {
		if _, err := tree.Insert([]float64{x}); err != nil || centre.Err() != nil {
			log.Fatal(err, centre.Err())
		}
		fmt.Println(line.Len(), "bytes:", client.Receive(&line), client.Member(x))
	}
	fmt.Println(client.Receive(bytes.NewReader(centre.Last().Bytes)))
	// Output:
	// 25 bytes: <nil> true
	// 26 bytes: <nil> true
	// the message is out of sequence: it is number 2, and number 3 is due
}
