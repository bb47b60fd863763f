// Lotwise finds the best ordering policy for every item in a planner's workbook,
// and writes the results into a copy of it. See docs/commands.md.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"lotwise/cmd/internal/job"
)

// The exit statuses.
const (
	allPlanned     = 0
	nothingWritten = 1
	wrongUsage     = 2
	someErrors     = 3
)

type commands struct {
	Plan     planCommand     `cmd:"" default:"withargs" help:"Write NAME-plan.xlsx beside each file: its own sheets, plus the results. This is the default."`
	Check    checkCommand    `cmd:"" help:"Read and solve, show how each file was read and its problems, and write nothing."`
	Template templateCommand `cmd:"" help:"Write a blank parameter workbook."`
	Serve    serveCommand    `cmd:"" help:"Open a page on this computer to drop a workbook on. This is what lotwise alone does."`

	Version kong.VersionFlag `help:"Show the version."`
}

// console is where a command speaks.
type console struct{ out, err io.Writer }

func (c console) say(format string, args ...any) { _, _ = fmt.Fprintf(c.out, format+"\n", args...) }

func (c console) complain(format string, args ...any) {
	_, _ = fmt.Fprintf(c.err, "lotwise: "+format+"\n", args...)
}

// usageError is an error in the command line itself.
type usageError struct{ error }

func main() {
	spareMemory()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C ends the program at once
	status := run(ctx, os.Args[1:], console{os.Stdout, os.Stderr})
	if ownsConsole() && ctx.Err() == nil {
		waitForEnter(os.Stdin, os.Stderr)
	}
	os.Exit(status)
}

// waitForEnter keeps a window that was opened for lotwise from closing unread.
func waitForEnter(in io.Reader, out io.Writer) {
	_, _ = fmt.Fprint(out, "\nPress Enter to close this window.")
	_, _ = bufio.NewReader(in).ReadString('\n') // the end of the input will do as well
}

func run(ctx context.Context, args []string, c console) int {
	if len(args) == 0 { // a double-click
		args = []string{"serve"}
	}
	var cli commands
	answered := false // by --help or --version
	parser := kong.Must(&cli,
		kong.Name("lotwise"), kong.Description("Finds the best way to order every item in a workbook or CSV file."),
		kong.Writers(c.out, c.err), kong.Exit(func(int) { answered = true }),
		kong.Vars{
			"version": "lotwise " + job.Version,
			"detail":  fmt.Sprint(job.DefaultDetail), "charts": fmt.Sprint(job.DefaultCharts),
		})
	parsed, err := parser.Parse(args)
	switch {
	case answered:
		return allPlanned
	case err != nil:
		c.complain("%v\nSee lotwise --help.", err)
		return wrongUsage
	}
	switch parsed.Selected().Name {
	case "check":
		return cli.Check.run(ctx, c)
	case "template":
		return c.status(cli.Template.run(c))
	case "serve":
		return c.status(cli.Serve.run(ctx, c))
	default:
		return cli.Plan.run(ctx, c)
	}
}

// status reports an error, if there is one, and returns its exit status.
func (c console) status(err error) int {
	_, usage := errors.AsType[usageError](err)
	switch {
	case err == nil:
		return allPlanned
	case errors.Is(err, context.Canceled):
		c.complain("stopped; nothing more was written.")
	case usage:
		c.complain("%v.", err)
		return wrongUsage
	default:
		c.complain("%s", job.Sentence(err))
	}
	return nothingWritten
}
