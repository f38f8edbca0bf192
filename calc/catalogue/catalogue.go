// Package catalogue lists the mechanisms that calcnote knows.
package catalogue

import (
	"calcnote/calc"
	"calcnote/calc/airspring"
	"calcnote/calc/camroller"
	"calcnote/calc/hydrospring"
	"calcnote/calc/planetary"
	"calcnote/calc/rockers"
)

// All builds every method. That takes a few milliseconds, so keep the result.
func All() calc.Catalogue {
	return calc.Catalogue{
		hydrospring.Method(),
		planetary.Method(),
		rockers.Method(),
		camroller.Method(),
		airspring.Method(),
	}
}
