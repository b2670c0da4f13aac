// Package link packs a lesson, and a place in it, into the fragment of a web
// address, which a browser never sends to the server.
//
// A fragment is "v1." and then a zlib stream in URL-safe base64 with no padding.
// The stream holds one line of JSON, which is a header, and then the lesson.
// People keep links, so every version that was ever written must stay readable.
package link

import (
	"bytes"
	"compress/zlib"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"net/url"
	"regexp"
	"strconv"
	"strings"

	"rangelab/internal/lesson"
	"rangelab/internal/textfile"
	"rangelab/internal/words"
)

const version = 1

// MaxSize is the limit on a link once it is unpacked, in bytes.
const MaxSize = 4 << 20

const wayOut = "the limit of 4 MiB unpacked; share fewer points, or send the lesson and its point files instead"

var (
	errDamaged = errors.New("this link is cut short or damaged; copy the whole of it again, or ask for a new one")
	errForeign = errors.New("this address holds no lesson after a #, and rangelab fetches nothing; use a link that Share made")
	errLoad    = errors.New("a link cannot load a file; make it with Share, which puts the points in")
)

// A Link is a lesson that needs no file, and where to open it.
type Link struct {
	Lesson *lesson.Lesson
	Place
}

// Encode returns the fragment, with no #, for a lesson's lines. It stops taking
// them at the limit. Of the name it keeps no folder.
func Encode(name string, lines iter.Seq[lesson.Line], at Place) (string, error) {
	h := newHeader(name, at)
	var body bytes.Buffer
	count := 0
	for line := range lines {
		if _, loads := line.Statement.(lesson.Load); loads {
			return "", errLoad
		}
		if body.WriteString(line.String() + "\n"); body.Len() > MaxSize {
			break
		}
		if line.Number == 0 {
			h.markAdded(count)
		}
		count++
	}
	head, err := json.Marshal(h)
	if err != nil {
		return "", err
	}
	if len(head)+1+body.Len() > MaxSize {
		return "", errors.New("a link to this lesson would pass " + wayOut)
	}
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = fmt.Fprintf(w, "%s\n%s", head, body.Bytes()) // Close reports it
	err = w.Close()
	return "v" + strconv.Itoa(version) + "." + base64.RawURLEncoding.EncodeToString(packed.Bytes()), err
}

// Site returns the address of a site, ready for "#" and a fragment.
func Site(address string) (string, error) {
	address, _, _ = strings.Cut(strings.TrimSpace(address), "#")
	u, err := url.Parse(address)
	if err != nil || u.Host == "" || u.Scheme != "http" && u.Scheme != "https" {
		return "", fmt.Errorf("%s is not a web address such as https://example.org/rangelab/", words.Quote(address))
	}
	return u.String(), nil
}

// Warnings returns what the sender of a link should know about its length.
func Warnings(address string) []string {
	const mailed, opened = 8_000, 1_000_000
	length := "The link has " + words.Count(len(address), "character")
	switch {
	case len(address) > opened:
		return []string{length + ", which is more than some browsers open. The lesson and its point files are safer to send."}
	case len(address) > mailed:
		return []string{length + ". Some mail and chat programs cut one so long, so put it on a web page or in a file."}
	}
	return nil
}

var (
	linkStart = regexp.MustCompile(`^(?i:https?://|#v[0-9]+\.)`)
	// Mail programs break long lines, and browsers escape the breaks.
	breaks = regexp.MustCompile(`\s|%20|%0[AaDd]`)
	// A sentence's punctuation after the link is no part of it.
	parts = regexp.MustCompile(`^v([0-9]+)\.([A-Za-z0-9_-]*)`)
)

// Is reports whether a name is meant as a link, and not as a file.
func Is(name string) bool { return linkStart.MatchString(name) }

// Decode reads the fragment of an address, and nothing else of it.
func Decode(address string) (*Link, error) {
	_, fragment, _ := strings.Cut(address, "#")
	payload, err := unpack(breaks.ReplaceAllString(fragment, ""))
	if err != nil {
		return nil, err
	}
	head, body, _ := bytes.Cut(payload, []byte("\n"))
	var h header
	if json.Unmarshal(head, &h) != nil {
		return nil, errDamaged
	}
	l, err := lesson.Parse(bytes.NewReader(body), "link")
	if err != nil {
		return nil, err
	}
	for _, line := range l.Lines {
		if _, loads := line.Statement.(lesson.Load); loads {
			return nil, &textfile.Error{File: l.Name, Line: line.Number, Err: errLoad}
		}
	}
	return h.describe(l)
}

func unpack(fragment string) ([]byte, error) {
	found := parts.FindStringSubmatch(fragment)
	switch {
	case found == nil:
		return nil, errForeign
	case found[1] != strconv.Itoa(version):
		return nil, fmt.Errorf("this link is in format %.9s, and this rangelab reads format %d; use a newer rangelab", found[1], version)
	}
	r, err := zlib.NewReader(base64.NewDecoder(base64.RawURLEncoding, strings.NewReader(found[2])))
	if err != nil {
		return nil, errDamaged
	}
	payload, err := io.ReadAll(io.LimitReader(r, MaxSize+1))
	switch {
	case len(payload) > MaxSize:
		return nil, errors.New("this link passes " + wayOut)
	case err != nil:
		return nil, errDamaged
	}
	return payload, nil
}
