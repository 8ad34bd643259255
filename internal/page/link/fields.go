package link

import (
	"cmp"
	"encoding/base64"
	"errors"
	"fmt"
	"net/url"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/coterie-graph/coterie/algo/format/reading"
	"github.com/coterie-graph/coterie/algo/prose"
	"github.com/coterie-graph/coterie/algo/query"
	"github.com/coterie-graph/coterie/internal/protocol"
)

// field is a key of a fragment. It may repeat, or be absent.
type field struct {
	name string
	get  func(Link) []string
	set  func(*Link, string) error
	// slides is true of a number that a slider moves.
	slides bool
}

func unless[T comparable](value, usual T) []string {
	if value == usual {
		return nil
	}
	return []string{fmt.Sprint(value)}
}

func text[T ~string](name string, of func(*Link) *T, check func(T) error) field {
	return field{name: name, get: func(l Link) []string { return unless(*of(&l), "") }, set: func(l *Link, value string) (err error) {
		if check != nil {
			err = check(T(value))
		}
		if err == nil {
			*of(l) = T(value)
		}
		return err
	}}
}

func list(name string, of func(*Link) *[]string) field {
	return field{name: name, get: func(l Link) []string { return *of(&l) }, set: func(l *Link, value string) error {
		*of(l) = append(*of(l), value)
		return nil
	}}
}

func flag(name string, of func(*Link) *bool) field {
	return field{name: name, get: func(l Link) []string { return unless(*of(&l), false) }, set: func(l *Link, value string) error {
		*of(l) = isOn(value)
		return nil
	}}
}

func isOn(value string) bool { return value != "false" && value != "0" }

// whole reads a number that is not negative.
func whole(name string, get func(Link) []string, set func(*Link, int) error) field {
	return field{name, get, func(l *Link, value string) error {
		number, err := strconv.ParseUint(value, 10, 31)
		if err != nil {
			return fmt.Errorf("%s must be a whole number, not %s", name, prose.Quote(value))
		}
		return set(l, int(number))
	}, true}
}

func fraction(name string, get func(Link) []string, set func(*Link, float64) error) field {
	return field{name, get, func(l *Link, value string) error {
		number, err := strconv.ParseFloat(value, 64)
		if err != nil {
			return fmt.Errorf("%s must be a number, not %s", name, prose.Quote(value))
		}
		return set(l, number)
	}, true}
}

var fields = sync.OnceValue(func() []field {
	return slices.Concat(sourceFields(), recipeFields(), readingFields(), searchFields(), viewFields(), experimentFields())
})

func sourceFields() []field {
	files := func(write func(protocol.File) []string) func(Link) []string {
		return func(l Link) (values []string) {
			for _, file := range l.Files {
				values = append(values, write(file)...)
			}
			return values
		}
	}
	return []field{
		text("sample", func(l *Link) *string { return &l.Sample }, nil),
		text("file", func(l *Link) *string { return &l.Local }, nil),
		text("key", func(l *Link) *string { return &l.Key }, nil),
		{name: "url", get: files(func(f protocol.File) []string { return unless(f.URL, "") }), set: func(l *Link, value string) error {
			file, err := Remote(value)
			if err == nil {
				l.Files = append(l.Files, file)
			}
			return err
		}},
		{name: "data", get: files(func(f protocol.File) []string {
			return unless(base64.RawURLEncoding.EncodeToString(f.Data)+":"+f.Name, ":"+f.Name)
		}), set: func(l *Link, value string) error {
			encoded, name, _ := strings.Cut(value, ":")
			data, err := base64.RawURLEncoding.DecodeString(encoded)
			if err != nil || len(data) == 0 || name == "" {
				return errors.New("the graph in it is cut short or garbled")
			}
			l.Files = append(l.Files, protocol.File{Name: name, Data: data})
			return nil
		}},
	}
}

// Remote describes the file at a web address, which may be relative to the page.
func Remote(address string) (protocol.File, error) {
	address = strings.TrimSpace(address)
	parsed, err := url.Parse(address)
	if err != nil || address == "" || !slices.Contains([]string{"", "http", "https"}, parsed.Scheme) {
		return protocol.File{}, fmt.Errorf("%s is no web address", prose.Quote(address))
	}
	return protocol.File{Name: path.Base(parsed.Path), URL: address}, nil
}

// recipeFields are all written, so that a link does not depend on the defaults.
func recipeFields() []field {
	get := func(value func(query.Recipe) string) func(Link) []string {
		return func(l Link) []string {
			if l.Recipe == nil {
				return nil
			}
			return []string{value(*l.Recipe)}
		}
	}
	recipe := func(l *Link) *query.Recipe {
		l.Recipe = cmp.Or(l.Recipe, new(query.Recipe{Seed: 1}.WithDefaults()))
		return l.Recipe
	}
	return []field{
		{name: "gen", get: get(func(r query.Recipe) string { return string(r.Shape) }), set: func(l *Link, value string) error { recipe(l).Shape = query.Shape(value); return nil }},
		{name: "gen-weights", get: get(func(r query.Recipe) string { return string(r.Weights) }), set: func(l *Link, value string) error { recipe(l).Weights = query.Weights(value); return nil }},
		whole("gen-nodes", get(func(r query.Recipe) string { return strconv.Itoa(r.Nodes) }), func(l *Link, n int) error { recipe(l).Nodes = n; return nil }),
		whole("gen-degree", get(func(r query.Recipe) string { return strconv.Itoa(r.Degree) }), func(l *Link, n int) error { recipe(l).Degree = n; return nil }),
		fraction("gen-mixing", get(func(r query.Recipe) string { return fmt.Sprint(*r.Mixing) }), func(l *Link, x float64) error { recipe(l).Mixing = &x; return nil }),
		whole("gen-seed", get(func(r query.Recipe) string { return fmt.Sprint(r.Seed) }), func(l *Link, n int) error { recipe(l).Seed = uint64(n); return nil }),
	}
}

// readingFields have the names of the command line's flags.
func readingFields() (all []field) {
	for _, setting := range reading.Settings() {
		all = append(all, field{
			name: setting.Name, get: func(l Link) []string { return unless(setting.Get(l.Options), "") },
			set: func(l *Link, value string) error { return setting.Set(&l.Options, value) },
		})
	}
	return append(all, flag("drop-unusable", func(l *Link) *bool { return &l.Options.DropUnusable }), field{name: "use", get: func(l Link) (values []string) {
		for _, file := range l.Options.Uses {
			values = append(values, string(file.Use)+":"+file.Name)
		}
		return values
	}, set: func(l *Link, value string) error {
		use, name, _ := strings.Cut(value, ":")
		changed := l.Options
		changed.SetUse(name, reading.Use(use))
		err := changed.Validate()
		if err == nil {
			l.Options = changed
		}
		return err
	}})
}

func checkModel(model query.Model) error {
	_, err := model.Info()
	return err
}

// searchFields have the names of a request's JSON fields.
func searchFields() []field {
	all := []field{
		text("model", func(l *Link) *query.Model { return &l.Request.Model }, checkModel),
		text("method", func(l *Link) *query.Method { return &l.Request.Method }, nil),
		list("q", func(l *Link) *[]string { return &l.Request.Query }),
		list("a", func(l *Link) *[]string { return &l.Request.Attributes }),
		text("influence", func(l *Link) *string { return &l.Request.Influence }, nil),
	}
	for _, p := range query.Parameters() {
		usual := p.Default
		if p.Name == query.K().Name {
			usual = 0 // a sample has its own default
		}
		all = append(all, whole(p.Name, func(l Link) []string { return unless(p.Value(l.Request), usual) }, func(l *Link, value int) error {
			err := p.Check(value)
			if err == nil {
				p.Set(&l.Request, value)
			}
			return err
		}))
	}
	for _, p := range query.Reals() {
		all = append(all, fraction(p.Name, func(l Link) []string { return unless(p.Value(l.Request), p.Default) }, func(l *Link, value float64) error {
			err := p.Check(value)
			if err == nil {
				p.Set(&l.Request, value)
			}
			return err
		}))
	}
	for _, c := range query.Choices() {
		all = append(all, field{name: c.Name, get: func(l Link) []string {
			option, _ := c.Value(l.Request)
			return unless(option.Name, c.Options[0].Name)
		}, set: func(l *Link, value string) error {
			changed := l.Request
			c.Set(&changed, value)
			_, err := c.Value(changed)
			if err == nil {
				l.Request = changed
			}
			return err
		}})
	}
	return all
}

func viewFields() []field {
	return []field{
		whole("q-size", func(l Link) []string {
			if l.Size == nil {
				return nil
			}
			return unless(*l.Size, max(len(l.Request.Query), 1)) // an emptied query differs from none
		}, func(l *Link, n int) error { l.Size = &n; return nil }),
		flag("automatic", func(l *Link) *bool { return &l.Automatic }),
		whole("seed", func(l Link) []string { return unless(l.Seed, 0) }, func(l *Link, n int) error { l.Seed = uint64(n); return nil }),
		whole("focus", func(l Link) []string { return unless(l.Focus, 0) }, func(l *Link, n int) error { l.Focus = n; return nil }),
		flag("tree", func(l *Link) *bool { return &l.ShowsTree }),
		text("view", func(l *Link) *string { return &l.View }, nil),
		{name: "compare", get: func(l Link) (values []string) {
			for _, c := range l.Contenders {
				values = append(values, c.String())
			}
			return values
		}, set: func(l *Link, value string) error {
			c, err := query.ParseContender(value)
			if err == nil && !slices.Contains(l.Contenders, c) {
				l.Contenders = append(l.Contenders, c)
			}
			return err
		}},
		text("lesson", func(l *Link) *query.Model { return &l.Lesson }, checkModel),
		whole("page", func(l Link) []string { return unless(l.Page+1, 1) }, func(l *Link, n int) error { l.Page = max(n-1, 0); return nil }),
		flag("embed", func(l *Link) *bool { return &l.Embed }),
	}
}
