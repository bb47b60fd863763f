package main

import (
	"context"
	"io"

	"github.com/pkg/browser"

	"lotwise/cmd/internal/serve"
)

type serveCommand struct {
	Port      uint16 `placeholder:"N" help:"The port to listen on (default: any free one)."`
	NoBrowser bool   `help:"Only print the page's address."`
}

func (s *serveCommand) run(ctx context.Context, c console) error {
	return serve.Run(ctx, s.Port, func(address string) {
		c.say("lotwise is at %s\nThe page is for this computer only. To stop, close this window or press Ctrl-C.", address)
		if s.NoBrowser {
			return
		}
		browser.Stdout, browser.Stderr = io.Discard, io.Discard
		go func() {
			if browser.OpenURL(address) != nil {
				c.complain("no browser could be opened. Type the address into one.")
			}
		}()
	})
}
