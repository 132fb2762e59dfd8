package lsp

import (
	"encoding/json"
	"fmt"
	"strconv"
	"time"

	"go.lsp.dev/protocol"

	"sl-lsp/decide"
	"sl-lsp/syntax"
)

const section = "seplog"

// trigger says when specs and lemmas are decided.
type trigger uint8

const (
	onSave trigger = iota
	onType
	onDemand
)

type settings struct {
	decide   trigger
	timeout  time.Duration
	notation syntax.Notation
}

var (
	defaultSettings = settings{decide: onSave, timeout: decide.DefaultTimeout, notation: syntax.AsWritten}

	triggers  = map[string]trigger{"onSave": onSave, "onType": onType, "onDemand": onDemand}
	notations = map[string]syntax.Notation{"keep": syntax.AsWritten, "ascii": syntax.ASCII, "unicode": syntax.Unicode}
)

// configure takes those settings that a JSON value has, and complains of bad ones.
func (s *server) configure(value any) {
	if inner := member(value, section); inner != nil {
		value = inner
	}
	take := func(name, wanted string, set func(any) bool) {
		if given := member(value, name); given != nil && !set(given) {
			s.client.show(protocol.MessageTypeWarning,
				fmt.Sprintf("The setting %s.%s must be %s, so %s is ignored.", section, name, wanted, encode(given)))
		}
	}
	take("decide", `"onSave", "onType" or "onDemand"`, chooser(&s.settings.decide, triggers))
	take("notation", `"keep", "ascii" or "unicode"`, chooser(&s.settings.notation, notations))
	take("timeout", timeoutForms, func(given any) bool { return setTimeout(&s.settings.timeout, given) })
	if s.settings.decide == onType {
		s.decideAll()
	}
}

func chooser[T any](setting *T, choices map[string]T) func(any) bool {
	return func(given any) bool {
		name, _ := given.(string)
		choice, known := choices[name]
		if known {
			*setting = choice
		}
		return known
	}
}

const (
	timeoutForms   = `a positive number of seconds or a string such as "500ms"`
	longestTimeout = 365 * 24 * time.Hour // far from overflow
)

func setTimeout(timeout *time.Duration, given any) bool {
	seconds, _ := given.(float64)
	if text, ok := given.(string); ok {
		if length, err := time.ParseDuration(text); err == nil {
			seconds = length.Seconds()
		} else {
			seconds, _ = strconv.ParseFloat(text, 64)
		}
	}
	if seconds > 0 {
		*timeout = max(1, time.Duration(min(seconds, longestTimeout.Seconds())*float64(time.Second)))
	}
	return seconds > 0
}

func (s *server) didChangeConfiguration(raw []byte) error {
	var params struct{ Settings any }
	if err := json.Unmarshal(raw, &params); err != nil {
		return err
	}
	s.configure(params.Settings)
	s.askForSettings()
	return nil
}

// askForSettings holds new decisions back for a moment, so that they obey the
// answer of a client that gives one.
func (s *server) askForSettings() {
	if !s.supports.configuration {
		return
	}
	s.asked++
	asked := s.asked
	s.after(200*time.Millisecond, &s.settingsDelay, s.refresh)
	go func() {
		var answer []any
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(section)}}}
		err := s.client.call(s.ctx, protocol.MethodWorkspaceConfiguration, params, &answer)
		s.locked(func() {
			if asked != s.asked {
				return
			}
			if err == nil && len(answer) > 0 {
				s.configure(answer[0])
			}
			s.settingsDelay.clear()
			s.refresh()
		})
	}()
}
