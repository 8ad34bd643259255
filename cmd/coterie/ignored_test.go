package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryIgnoredFlagGetsTheSameNotice(t *testing.T) {
	const (
		search = "search PAPER -q v8 -q v10 "
		export = "export PAPER -q v8 "
		eval   = "eval PAPER --values 3 --q-size 1 --queries 1 "
		others = " --influence degree --criterion k --level edges --steiner pruning --score f1"
	)
	notice := regexp.MustCompile(`notice: --(.+) plays no part in this search\.`)
	for args, want := range map[string]string{
		search + "--model core -a red" + others:           "criterion level steiner score influence attribute",
		search + "--model truss -k 3" + others:            "steiner score influence",
		search + "--model truss -k 3 --criterion max":     "k",
		search + "--model kdr --c 2" + others:             "criterion level score influence",
		search + "--model kdr --method kd --c 2" + others: "c criterion level steiner score influence",
		search + "--model influence --h 2" + others:       "h criterion level steiner score",
		search + "--attributes - -a red -k 2" + others:    "k criterion level steiner influence",

		export + "--score f1 --max-edges 9":                   "max-edges score",
		export + "--model truss --level summary":              "level",
		export + "--model truss --level summary --as json":    "",
		export + "--model core --level summary":               "level",
		export + "--around 1 --max-edges 9 --model core -k 2": "model k",
		export + "--as cores --method wc --gamma 3":           "query method gamma",

		eval + "--methods icg-m,core --gamma 5 --h 2": "gamma h",
		eval + "--methods icg-m,wc --gamma 5 --h 2":   "",
		eval + "--methods kdr -k 3 --sweep gamma":     "sweep gamma",
		eval + "--methods wc -k 3 --sweep gamma":      "",
	} {
		_, stderr, code := coterie(t, "v8 red\nv9 red\n", args)
		var noted []string
		for _, match := range notice.FindAllStringSubmatch(stderr, -1) {
			noted = append(noted, match[1])
		}
		got, wanted := strings.Fields(strings.Join(noted, " ")), strings.Fields(want)
		slices.Sort(got)
		slices.Sort(wanted)
		if code != 0 || !slices.Equal(got, wanted) {
			t.Errorf("%s: exit %d, notices on %q, want %q", args, code, got, want)
		}
	}
}

func TestEvalSaysWhenItRaisesK(t *testing.T) {
	for args, want := range map[string]bool{
		"--methods truss --values 2,3":                   true,
		"--methods truss --sweep q-size --values 1 -k 0": true,
		"--methods truss --values 3,4":                   false,
		"--methods core --sweep q-size --values 1 -k 0":  false,
	} {
		_, stderr, code := coterie(t, "", "eval PAPER --queries 1 "+args)
		if code != 0 || strings.Contains(stderr, "truss model raises k to 3") != want {
			t.Errorf("%s: exit %d, %q", args, code, stderr)
		}
	}
}
