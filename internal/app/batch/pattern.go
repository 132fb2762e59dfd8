package batch

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// expand returns the paths that match a pattern which no shell has expanded, as
// happens on Windows. A path that exists or matches nothing stands for itself.
func expand(path string) []string {
	if !strings.ContainsAny(path, "*?[") {
		return []string{path}
	}
	if _, err := os.Lstat(path); err != nil {
		if matches := glob(path); len(matches) > 0 {
			return matches
		}
	}
	return []string{path}
}

// glob is filepath.Glob with two rules of shells: `**/` matches any number of
// folders, and a wildcard does not match a hidden entry.
func glob(pattern string) (matches []string) {
	top, rest, recursive := strings.Cut(filepath.ToSlash(pattern), "**/")
	if !recursive {
		pattern = filepath.Clean(pattern)
		matches, _ = filepath.Glob(pattern) // a malformed pattern matches nothing
		return slices.DeleteFunc(matches, func(match string) bool { return hiddenParts(match) > hiddenParts(pattern) })
	}
	for _, root := range glob(top) {
		_ = filepath.WalkDir(root, func(folder string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.IsDir() {
				return nil
			}
			if folder != root && isSkipped(entry.Name()) {
				return fs.SkipDir
			}
			matches = append(matches, glob(filepath.Join(literal.Replace(folder), rest))...)
			return nil
		})
	}
	return matches
}

// literal makes a path a pattern that matches only itself.
var literal = strings.NewReplacer("[", "[[]", "*", "[*]", "?", "[?]")

func hiddenParts(path string) int { return strings.Count("/"+filepath.ToSlash(path), "/.") }
