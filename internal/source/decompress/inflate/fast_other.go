//go:build !amd64

package inflate

func hasKernel() bool { return false }

func (c *Cursor) runKernel(d *codes) { c.runPortable(d) }
