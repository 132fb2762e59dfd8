package docs_test

import "strings"

// fence is a ```sl block of a page. More words may follow the `sl`:
//
//	continued   it goes on from the previous block
//	file=NAME   later blocks of the page can import it
//	timeout=D   its specs are decided with that timeout
//	elided=N    each 9…9 stands for a number of N digits
type fence struct {
	line    int
	options map[string]string
	text    string
}

func fences(page string) []fence {
	var all []fence
	var open *fence
	for i, line := range strings.Split(page, "\n") {
		info, isFence := strings.CutPrefix(strings.TrimSpace(line), "```")
		switch words := strings.Fields(info); {
		case open != nil && isFence:
			all, open = append(all, *open), nil
		case open != nil:
			open.text += line + "\n"
		case isFence && len(words) > 0 && words[0] == "sl":
			open = &fence{line: i + 1, options: map[string]string{}}
			for _, word := range words[1:] {
				name, value, _ := strings.Cut(word, "=")
				open.options[name] = value
			}
		}
	}
	return all
}
