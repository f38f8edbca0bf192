package planetary

import (
	"testing"

	"calcnote/calc/internal/calctest"
)

func TestReference(t *testing.T) { calctest.Reference(t, Method()) }
