package diag

import (
	"reflect"
	"strings"
	"testing"

	"sl-lsp/internal/text/limits"
)

func TestShiftMovesEverySpanOfACopy(t *testing.T) {
	at := func(start int) Diagnostic {
		span := Span{start, start + 1}
		return New(Unused, span, "x").WithRelated(span, "here").WithFix("Drop", Edit{Span: span})
	}
	original := at(1)
	if shifted := original.Shift(10); !reflect.DeepEqual(shifted, at(11)) || !reflect.DeepEqual(original, at(1)) {
		t.Errorf("%v became %v", original, shifted)
	}
}

func TestApplyTakesEditsInAnyOrder(t *testing.T) {
	if got := (Fix{Edits: []Edit{{Span{2, 3}, "C"}, {Span{0, 0}, ">"}}}).Apply("abcd"); got != ">abCd" {
		t.Errorf("got %q", got)
	}
}

func TestArrangeKeepsTheGravest(t *testing.T) {
	var list []Diagnostic
	for i := range 2 * limits.Diagnostics {
		list = append(list, New(Unused, Span{i, i}, "hint"))
	}
	shown := Arrange(append([]Diagnostic{New(Unsat, Span{9999, 9999}, "error")}, list...))
	last := shown[len(shown)-1]
	if len(shown) != limits.Diagnostics || shown[len(shown)-2].Code != Unsat || shown[0].Span.Start != 0 {
		t.Errorf("%d are shown, ending in %v", len(shown), shown[len(shown)-2:])
	}
	if last.Code != Limit || !strings.HasPrefix(last.Message, "1002 more") || HasError(Arrange(list)) {
		t.Errorf("the last is %v", last)
	}
}

func TestQuoteCutsBetweenCharacters(t *testing.T) {
	if got, want := Quote(strings.Repeat("ä", 500)), "`"+strings.Repeat("ä", 80)+"…`"; got != want {
		t.Errorf("got %s", got)
	}
}
