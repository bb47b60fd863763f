package serve

import (
	"regexp"

	"lotwise/report"
)

// Messages name the flag that mends a fault. On the page, the menus and the questions do what the flags do.

var flagWords = []struct {
	flag  *regexp.Regexp
	words string
}{
	{regexp.MustCompile(`^--(?:set|column|sheet) "(.*?)": `), "The answer $1: "},
	{regexp.MustCompile(`^--set `), "Your answer "},
	{regexp.MustCompile(`^--assume$`), "Proposed by lotwise"},
	{regexp.MustCompile(`^--column names`), "An answer names"},
	{regexp.MustCompile(` With --assume[^.]*\.| with --assume`), ""},
	{regexp.MustCompile(` or --column ".*?=ignore"`), ""},
	{regexp.MustCompile(`--column "(?:Your|Its) header=Column name"`), "its menu on the lotwise page"},
	{regexp.MustCompile(`--column "(?:Your|Its) header=(.*?)"`), `its menu on the lotwise page ("$1")`},
	{regexp.MustCompile(`--(?:column|sheet) "(.*?)=([^="]*)"`), `the menu of "$1" on the lotwise page ("$2")`},
	{regexp.MustCompile(`give it again with --with`), "drop it here too"},
	{regexp.MustCompile(`give it with --previous`), "drop no other report with it"},
	{regexp.MustCompile(`--set ".*?"|--set\b`), "the questions on the lotwise page"},
	{regexp.MustCompile(`--with FILE adds a file`), "several files may be dropped together"},
	{regexp.MustCompile(`give them with --with, beside`), "drop them together with"},
	{regexp.MustCompile(`, or name the encoding with --encoding`), ""},
	{regexp.MustCompile(`"lotwise template" writes one`), "The template on the lotwise page has them"},
}

func withoutFlags(text string) string {
	for _, f := range flagWords {
		text = f.flag.ReplaceAllString(text, f.words)
	}
	return text
}

func rewordProblems(problems []report.Problem) {
	for i := range problems {
		p := &problems[i]
		p.Text, p.Fix = withoutFlags(p.Text), withoutFlags(p.Fix)
	}
}
