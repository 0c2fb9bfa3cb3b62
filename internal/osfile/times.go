package osfile

import "time"

// Times holds when things happened to a file. A time that is not known is zero.
type Times struct{ Modified, Accessed, Created time.Time }
