// Command release builds the static archives. Run it from the repository's root:
//
//	go run ./scripts/release [-o FOLDER] [-targets OS/ARCH,...] VERSION
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

func main() {
	log.SetFlags(0)
	folder := flag.String("o", "dist", "where the archives go")
	targets := flag.String("targets", allTargets, "the systems to build for")
	if flag.Parse(); flag.NArg() != 1 {
		log.Fatal("usage: go run ./scripts/release [-o FOLDER] [-targets OS/ARCH,...] VERSION")
	}
	if err := os.MkdirAll(*folder, 0o755); err != nil {
		log.Fatal(err)
	}
	var sums []byte
	for target := range strings.SplitSeq(*targets, ",") {
		name, data, err := release(flag.Arg(0), target)
		if err == nil {
			err = os.WriteFile(filepath.Join(*folder, name), data, 0o644)
		}
		if err != nil {
			log.Fatalf("%s: %v", target, err)
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
		fmt.Println(filepath.Join(*folder, name))
	}
	if err := os.WriteFile(filepath.Join(*folder, "SHA256SUMS"), sums, 0o644); err != nil {
		log.Fatal(err)
	}
}

// release gives the name and the content of one archive.
func release(version, target string) (name string, data []byte, err error) {
	system, arch, _ := strings.Cut(target, "/")
	stage, err := os.MkdirTemp("", "fglrun-release-")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(stage)) }()
	name = fmt.Sprintf("fglrun-%s-%s-%s", version, system, arch)
	root, env := filepath.Join(stage, name), []string{"CGO_ENABLED=0", "GOOS=" + system, "GOARCH=" + arch}
	if _, err = goTool(env, "build", "-trimpath", "-ldflags", "-s -w -X main.version="+version, "-o", root+"/", "./cmd/..."); err != nil {
		return "", nil, err
	}
	if err = errors.Join(addManual(root), addLicences(filepath.Join(root, "licences"), env)); err != nil {
		return "", nil, err
	}
	if system == "windows" {
		data, err = zipOf(os.DirFS(stage))
		return name + ".zip", data, err
	}
	data, err = tarOf(os.DirFS(stage))
	return name + ".tar.gz", data, err
}

func goTool(env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

// addManual copies only what git tracks, so that no database or key left beside an example is shipped.
func addManual(root string) error {
	tracked, err := exec.Command("git", "ls-files", "-z", "README.md", "LICENSE", "docs", "examples", "deploy").Output()
	if err != nil {
		return fmt.Errorf("git ls-files: %w", err)
	}
	for file := range strings.SplitSeq(strings.TrimRight(string(tracked), "\x00"), "\x00") {
		err = errors.Join(err, copyFile(file, filepath.Join(root, file)))
	}
	return err
}

// addLicences copies the licence files of Go, and of each module in the commands.
func addLicences(folder string, env []string) error {
	listing, err := goTool(env, "list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./cmd/...")
	if err != nil {
		return err
	}
	goRoot, err := goTool(env, "env", "GOROOT")
	if err != nil {
		return err
	}
	modules := append(strings.Split(listing, "\n"), "go "+goRoot)
	slices.Sort(modules)
	for _, module := range slices.Compact(modules) {
		path, dir, _ := strings.Cut(module, " ")
		entries, _ := os.ReadDir(dir)
		if entries = slices.DeleteFunc(entries, isNoLicence); len(entries) == 0 {
			return fmt.Errorf("%s has no licence file", path)
		}
		for _, entry := range entries {
			err = errors.Join(err, copyFile(filepath.Join(dir, entry.Name()), filepath.Join(folder, path, entry.Name())))
		}
	}
	return err
}

func isNoLicence(entry fs.DirEntry) bool {
	return entry.IsDir() || !slices.ContainsFunc([]string{"LICEN", "COPYING", "NOTICE", "PATENTS", "ATTRIB"}, func(start string) bool {
		return strings.HasPrefix(strings.ToUpper(entry.Name()), start)
	})
}

func copyFile(from, to string) error {
	info, err := os.Stat(from)
	if err != nil {
		return err
	}
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	return errors.Join(os.MkdirAll(filepath.Dir(to), 0o755), os.WriteFile(to, data, info.Mode()|0o644))
}
