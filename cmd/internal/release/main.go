// Release builds the archives that are handed to planners, and their checksums.
// Run it from the top of the repository.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"lotwise/cmd/internal/job"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook"
)

const everyTarget = "windows/amd64,windows/arm64,darwin/amd64,darwin/arm64,linux/amd64,linux/arm64"

func main() {
	version := flag.String("version", job.Version, "the version to build in")
	out := flag.String("out", "dist", "the `folder` to write to")
	targets := flag.String("targets", everyTarget, "the systems to build for")
	flag.Parse()
	if err := release(*version, *out, strings.Split(*targets, ",")); err != nil {
		log.Fatal(err)
	}
}

// entry is a file in an archive.
type entry struct {
	name    string
	data    []byte
	program bool
}

func release(version, out string, targets []string) error {
	if !regexp.MustCompile(`^\d[\w.+-]*$`).MatchString(version) {
		return fmt.Errorf("the version %q is not like 1.2.3", version)
	}
	common, err := commonEntries()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, target := range targets {
		system, processor, _ := strings.Cut(target, "/")
		own, err := build(version, system, processor)
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		folder := fmt.Sprintf("lotwise-%s-%s-%s", version, strings.Replace(system, "darwin", "macos", 1), processor)
		name, pack := folder+".tar.gz", packTar
		if system == "windows" {
			name, pack = folder+".zip", packZip
		}
		var archive bytes.Buffer
		if err := pack(&archive, folder, append(own, common...)); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(out, name), archive.Bytes(), 0o666); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive.Bytes()), name)
		fmt.Println(filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), sums.Bytes(), 0o666)
}

func commonEntries() ([]entry, error) {
	var template bytes.Buffer
	if err := workbook.WriteBlank(&template, templates.Blank(solver.General)); err != nil {
		return nil, err
	}
	entries := []entry{{name: "template.xlsx", data: template.Bytes()}}
	for _, path := range []string{"docs/quick-start.txt", "samples/wholesaler.xlsx", "samples/published.xlsx"} {
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry{name: strings.TrimPrefix(path, "docs/"), data: data})
	}
	return entries, nil
}

// build returns the program for one system, and the licences of what is in it.
func build(version, system, processor string) ([]entry, error) {
	goTool := func(args ...string) (string, error) {
		command := exec.Command("go", args...)
		command.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+processor)
		command.Stderr = os.Stderr
		out, err := command.Output()
		return string(out), err
	}
	scratch, err := os.MkdirTemp("", "lotwise-release")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	program := entry{name: "lotwise", program: true}
	if system == "windows" {
		program.name += ".exe"
	}
	path := filepath.Join(scratch, program.name)
	if _, err := goTool("build", "-trimpath", "-ldflags=-s -w -X lotwise/cmd/internal/job.Version="+version, "-o", path, "./cmd/lotwise"); err != nil {
		return nil, err
	}
	program.data, err = os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	modules, err := goTool("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}}={{.Dir}}{{end}}{{else}}Go={{.Root}}{{end}}", "./cmd/lotwise")
	if err != nil {
		return nil, err
	}
	notices, err := licences(modules)
	return []entry{program, {name: "third-party-licences.txt", data: notices}}, err
}

// licences gathers the licence files of modules, given as lines of name=folder.
func licences(modules string) (text []byte, err error) {
	isLicence := regexp.MustCompile(`(?i)^(licen[cs]e|copying)`)
	seen := map[string]bool{"": true}
	for line := range strings.Lines(modules) {
		name, folder, _ := strings.Cut(strings.TrimSpace(line), "=")
		if seen[name] {
			continue
		}
		seen[name] = true
		files, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, f := range files {
			if isLicence.MatchString(f.Name()) && !f.IsDir() {
				data, err := os.ReadFile(filepath.Join(folder, f.Name()))
				if err != nil {
					return nil, err
				}
				text = fmt.Appendf(text, "==== %s (%s)\n\n%s\n", name, f.Name(), data)
			}
		}
	}
	return text, nil
}
