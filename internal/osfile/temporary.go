package osfile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// CreateTemporary returns a new private file that is gone once it is closed.
func CreateTemporary() (*os.File, error) {
	return createNameless(filepath.Join(os.TempDir(), fmt.Sprintf("bmgrep-%x", rand.Uint64())))
}
