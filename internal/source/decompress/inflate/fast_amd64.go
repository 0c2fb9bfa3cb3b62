package inflate

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

func hasKernel() bool { return cpu.X86.HasBMI2 && cpu.X86.HasAVX2 }

// A run is the state of the assembly kernel, which is runPortable kept in registers.
type run struct {
	data, text     unsafe.Pointer
	bit, dataLimit int
	end, textLimit int
}

func (c *Cursor) runKernel(d *codes) {
	r := run{unsafe.Pointer(&c.Data[0]), unsafe.Pointer(&c.Text[0]), c.Bit, len(c.Data) - dataMargin, c.End, len(c.Text) - Room}
	runBytes(&r, d)
	c.Bit, c.End = r.bit, r.end
}

//go:noescape
func runBytes(r *run, d *codes)
