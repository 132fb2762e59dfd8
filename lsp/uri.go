package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"go.lsp.dev/uri"
)

const extension = ".sl"

// parseURI takes the host localhost for this machine, as RFC 8089 does. The URI
// library would take it for a network share.
func parseURI(spelling string) (uri.URI, error) {
	const local = "file://localhost/"
	if len(spelling) >= len(local) && strings.EqualFold(spelling[:len(local)], local) {
		spelling = "file:///" + spelling[len(local):]
	}
	return uri.Parse(spelling)
}

// documentKey is the same for all spellings of a URI, such as c%3A and C:.
func documentKey(spelling string) string {
	if canonical, err := parseURI(spelling); err == nil {
		return string(canonical)
	}
	return spelling
}

// pathOf returns the path that a URI names, or "" if it names no file.
func pathOf(spelling string) string {
	if parsed, err := parseURI(spelling); err == nil && parsed.IsFile() && spelling != "" {
		return filepath.Clean(parsed.FsPath())
	}
	return ""
}

// uriOf spells the URI of a file that is not open. As far as it can, it spells
// the folders as the client did for an open file, since clients compare strings.
func (now *snapshot) uriOf(path string) uri.URI {
	best, shared := string(uri.File(path)), 0
	for _, v := range now.openFiles() {
		spelling := string(v.uri)
		for strings.Count(spelling, "/") > len("///") {
			spelling = spelling[:strings.LastIndexByte(spelling, '/')]
			folder := pathOf(spelling)
			if rest, inside := strings.CutPrefix(path, folder+string(filepath.Separator)); inside && len(folder) > shared {
				best, shared = spelling+"/"+(&url.URL{Path: filepath.ToSlash(rest)}).EscapedPath(), len(folder)
			}
		}
	}
	return uri.URI(best)
}
