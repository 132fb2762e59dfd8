package lsp

import (
	"encoding/json"
	"errors"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

type phase uint8

const (
	starting phase = iota
	running
	stopped
)

// admit returns the error for a request that comes in this phase, or nil.
func (p phase) admit() error {
	switch p {
	case starting:
		return jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "the server has not been initialized")
	case stopped:
		return jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	}
	return nil
}

// lifecycleRequest answers every request that is no query.
func (s *server) lifecycleRequest(method string, params []byte) (any, error) {
	if method == protocol.MethodInitialize && s.phase == starting {
		return s.initialize(params)
	}
	if err := s.phase.admit(); err != nil {
		return nil, err
	}
	switch method {
	case protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is already initialized")
	case protocol.MethodShutdown:
		s.stop()
		return nil, nil
	}
	return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "the method %q is not supported", method)
}

func (s *server) initialize(raw []byte) (any, error) {
	var params map[string]any
	if err := json.Unmarshal(raw, &params); err != nil {
		return nil, invalidParams("initialize takes an object")
	}
	s.phase = running
	s.supports = readClientCapabilities(params["capabilities"])
	s.folders = initialFolders(params)
	s.configure(params["initializationOptions"])
	// A server inside a container cannot see the editor's process, and must not take it for dead.
	editor, _ := params["processId"].(float64)
	go s.watch(int(editor), editor > 0 && alive(int(editor)))
	return &protocol.InitializeResult{
		Capabilities: serverCapabilities(s.supports),
		ServerInfo:   protocol.ServerInfo{Name: serverName, Version: protocol.NewOptional(s.version)},
	}, nil
}

const serverName = "sl-lsp"

func (s *server) initialized([]byte) error {
	if s.supports.registersWatchers {
		s.register(protocol.MethodWorkspaceDidChangeWatchedFiles, &protocol.DidChangeWatchedFilesRegistrationOptions{
			Watchers: []protocol.FileSystemWatcher{{GlobPattern: protocol.Pattern("**/*" + extension)}},
		})
	}
	if s.supports.registersConfiguration {
		s.register(protocol.MethodWorkspaceDidChangeConfiguration, map[string]string{"section": section})
	}
	s.askForSettings()
	return nil
}

func (s *server) register(method string, options any) {
	s.client.post(protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{
		Registrations: []protocol.Registration{{ID: method, Method: method, RegisterOptions: encode(options)}},
	})
}

// stop ends all background work. After it only answers go out.
func (s *server) stop() {
	s.phase = stopped
	s.cancel()
	for _, d := range s.decisions.byKey {
		d.end()
	}
	s.reportProgress()
}

func (s *server) exit() {
	if s.phase == stopped {
		s.leave(nil)
	} else {
		s.leave(errors.New("the client sent exit without shutdown"))
	}
	s.stop()
}

// leave makes Serve return. The first reason counts.
func (s *server) leave(reason error) {
	select {
	case s.exited <- reason:
	default:
	}
}
