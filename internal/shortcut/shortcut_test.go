package shortcut

import "testing"

func TestTurningOffReplacesTheEarlierChoice(t *testing.T) {
	defer TurnOff(0)
	TurnOff(All)
	if ManyLines.IsOn() {
		t.Error("All leaves out the last shortcut")
	}
	TurnOff(Index)
	if Index.IsOn() || !Dropping.IsOn() {
		t.Error("only Index should be off")
	}
}
