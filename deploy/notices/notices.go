package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	// A license grants the right to pass code on. The other files have to travel with it, but are not enough by themselves.
	licenseFile = regexp.MustCompile(`(?i)^((un)?licen[sc]es?|copying)([-._].*)?$`)
	noticeFile  = regexp.MustCompile(`(?i)^(notices?|patents|copyright)(\.(txt|md))?$`)
	// consoleEntry starts each package in the file that the console's build writes.
	consoleEntry = regexp.MustCompile(`(?m)^-{80}\n(?:Package: (.*)\nLicense: .*\n)?`)
)

// component is Go itself, a module or the console. Its files are relative to dir, with slashes.
type component struct {
	dir   string
	files []string
}

const console = "The admin console's packages"

func notices(goVersion string, packages []goPackage) (string, error) {
	components, err := findComponents(goVersion, packages)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	var problems []error
	out.WriteString("Rolecall contains the following software of others, under these terms.\n")
	for _, name := range slices.Sorted(maps.Keys(components)) {
		c, licensed := components[name], false
		for _, file := range slices.Compact(slices.Sorted(slices.Values(c.files))) {
			data, err := fs.ReadFile(os.DirFS(c.dir), file)
			if err != nil {
				return "", err
			}
			text := strings.Trim(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n")
			if name == console {
				problems = append(problems, checkConsole(text))
			}
			covers := name == console || path.Dir(file) == "."
			licensed = licensed || covers && licenseFile.MatchString(path.Base(file)) && strings.TrimSpace(text) != ""
			fmt.Fprintf(&out, "\n%s\n%s: %s\n\n%s\n", strings.Repeat("=", 80), name, file, text)
		}
		if !licensed {
			problems = append(problems, fmt.Errorf("%s: found no license file in %q", name, c.dir))
		}
	}
	return out.String(), errors.Join(problems...)
}

func findComponents(goVersion string, packages []goPackage) (map[string]component, error) {
	components := map[string]component{console: {}}
	// The packages that Go itself has vendored name no Root.
	var goRoot string
	if i := slices.IndexFunc(packages, func(p goPackage) bool { return p.Module == nil && p.Root != "" }); i >= 0 {
		goRoot = packages[i].Root
	}
	for _, p := range packages {
		if p.Module != nil && p.Module.Main {
			if slices.Contains(p.EmbedFiles, "dist/licenses.txt") {
				components[console] = component{filepath.Join(p.Dir, "dist"), []string{"licenses.txt"}}
			}
			continue
		}
		name, root := "Go "+strings.TrimPrefix(goVersion, "go"), goRoot
		if p.Module != nil {
			name, root = p.Module.Path+" "+p.Module.Version, p.Module.Dir
		}
		files, err := filesAbove(root, p.Dir)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		components[name] = component{root, append(components[name].files, files...)}
	}
	return components, nil
}

// filesAbove finds the notices from a package's folder up to its module's, since code that was copied in has its own.
func filesAbove(root, dir string) (files []string, err error) {
	relative, err := filepath.Rel(root, dir)
	if err != nil {
		return nil, err
	}
	for folder := filepath.ToSlash(relative); ; folder = path.Dir(folder) {
		entries, err := fs.ReadDir(os.DirFS(root), folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			name := entry.Name()
			if !entry.IsDir() && path.Ext(name) != ".go" && (licenseFile.MatchString(name) || noticeFile.MatchString(name)) {
				files = append(files, path.Join(folder, name))
			}
		}
		if folder == "." {
			return files, nil
		}
	}
}

// checkConsole finds the packages that the console's build has listed without the text of a license.
func checkConsole(text string) error {
	bodies := consoleEntry.Split(text+"\n", -1)[1:]
	var problems []error
	for i, entry := range consoleEntry.FindAllStringSubmatch(text+"\n", -1) {
		if entry[1] != "" && strings.TrimSpace(bodies[i]) == "" {
			problems = append(problems, fmt.Errorf("the console's package %s has no license text", entry[1]))
		}
	}
	return errors.Join(problems...)
}
