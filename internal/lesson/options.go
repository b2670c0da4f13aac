package lesson

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rangelab/internal/notation"
	"rangelab/internal/words"
)

// An Option is a key=value pair.
type Option struct{ Key, Value string }

// Options are a statement's options as written. No key stands twice.
type Options []Option

// Get returns an option's value, or "" if it is absent.
func (o Options) Get(key string) string {
	for _, option := range o {
		if option.Key == key {
			return option.Value
		}
	}
	return ""
}

// With returns a copy in which key has the value, or is absent if that is "".
func (o Options) With(key, value string) Options {
	changed := slices.Clone(o)
	i := slices.IndexFunc(o, func(option Option) bool { return option.Key == key })
	switch {
	case i >= 0 && value == "":
		return slices.Delete(changed, i, i+1)
	case i >= 0:
		changed[i].Value = value
	case value != "":
		changed = append(changed, Option{key, value})
	}
	return changed
}

// Only returns an error if an option has none of the keys.
func (o Options) Only(keys ...string) error {
	for _, option := range o {
		if !slices.Contains(keys, option.Key) {
			return words.Unknown("option", option.Key, keys)
		}
	}
	return nil
}

func (o Options) String() string {
	var b strings.Builder
	for _, option := range o {
		b.WriteString(" " + option.Key + "=" + word(option.Value))
	}
	return b.String()
}

// Choice returns the place of an option's value among the words, of which the
// first is the default.
func (o Options) Choice(key string, args ...string) (int, error) {
	i := slices.Index(args, cmp.Or(strings.ToLower(o.Get(key)), args[0]))
	if i < 0 {
		return 0, words.Unknown(key, o.Get(key), args)
	}
	return i, nil
}

// Alpha returns the balance parameter, a number or a fraction, or 0 if it is absent.
func (o Options) Alpha() (float64, error) {
	s := o.Get("alpha")
	if s == "" {
		return 0, nil
	}
	if share, err := notation.ParseFraction(s); err == nil && share > 0 && share <= 1.0/3 {
		return share, nil
	}
	return 0, fmt.Errorf("alpha must be above 0 and at most 1/3, such as 0.25 or 1/3, not %s", words.Quote(s))
}
