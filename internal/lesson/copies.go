package lesson

import (
	"cmp"
	"fmt"
	"strings"
)

// MaxClients is the limit on the clients of one structure.
const MaxClients = 64

// The statements about a structure's copies.
type (
	// Shadow keeps, on a disk, what it takes to bring the structure back.
	Shadow struct {
		Name    string
		Options Options
	}
	// Crash throws main memory away, and recovers from the shadow.
	Crash struct{}
	// Clients keeps copies of the structure current. Protocol is not among its Options.
	Clients struct {
		N        int
		Protocol string
		Options  Options
	}
	// AtClient puts a question to one client, from 0.
	AtClient struct {
		Question Statement
		Client   int
	}
)

func (s Shadow) String() string { return "shadow " + word(s.Name) + s.Options.String() }
func (Crash) String() string    { return "crash" }

func (s Clients) String() string {
	return fmt.Sprintf("clients %d protocol=%s%s", s.N, word(s.Protocol), s.Options)
}

func (s AtClient) String() string { return fmt.Sprintf("%s client=%d", s.Question, s.Client) }

func parseShadow(a arguments) (Statement, error) {
	if len(a.words) != 1 {
		return nil, errForm
	}
	return Shadow{strings.ToLower(a.words[0].text), a.options}, nil
}

func parseClients(a arguments) (Statement, error) {
	if len(a.words) != 1 {
		return nil, errForm
	}
	n, err := Whole("the number of clients", a.words[0].text, 1, MaxClients)
	s := Clients{N: n, Protocol: strings.ToLower(cmp.Or(a.options.Get("protocol"), "replay"))}
	if others := a.options.With("protocol", ""); len(others) > 0 {
		s.Options = others
	}
	return s, err
}

// atClient returns a question as it is put to the client that an option names, if one does.
func atClient(question Statement, o Options) (Statement, error) {
	if o.Get("client") == "" || !IsQuestion(question) {
		return question, nil
	}
	i, err := Whole("client", o.Get("client"), 0, MaxClients-1)
	return AtClient{question, i}, err
}
