package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
)

func initialFolders(params map[string]any) (folders []string) {
	listed, _ := params["workspaceFolders"].([]any)
	for _, folder := range append(listed, map[string]any{"uri": params["rootUri"]}) {
		spelling, _ := member(folder, "uri").(string)
		if path := pathOf(spelling); path != "" && !slices.Contains(folders, path) {
			folders = append(folders, path)
		}
	}
	if path, _ := params["rootPath"].(string); len(folders) == 0 && path != "" {
		return []string{path}
	}
	return folders
}

func (s *server) didChangeFolders(raw []byte) error {
	params, err := decode[protocol.DidChangeWorkspaceFoldersParams](raw)
	if err != nil {
		return err
	}
	s.folders = slices.Clone(s.folders) // snapshots share the old one
	for _, folder := range params.Event.Removed {
		s.folders = slices.DeleteFunc(s.folders, func(path string) bool { return path == pathOf(string(folder.URI)) })
	}
	for _, folder := range params.Event.Added {
		if path := pathOf(string(folder.URI)); path != "" {
			s.folders = append(s.folders, path)
		}
	}
	return nil
}
