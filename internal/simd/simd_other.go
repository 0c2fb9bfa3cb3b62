//go:build !amd64 && !arm64

package simd

// Supported returns the back ends that this CPU runs, fastest first.
func Supported() []Backend { return []Backend{Portable} }

func (*Probes) vector([]byte, int, int, *Hit) int { panic("simd: no vector back end") }

func (*Buckets) vector([]byte, int, int, *Hit) int { panic("simd: no vector back end") }

func (*Classes) vector([]byte, int, int, *Hit) int { panic("simd: no vector back end") }

func skipVector(*Column, *byte, int) int { panic("simd: no vector back end") }

func narrowVector(*byte, *byte, int, uint) int { panic("simd: no vector back end") }

func placesVector(*byte, int, byte, *uint64) { panic("simd: no vector back end") }

func (*Edits) vector(*byte, int, int, *uint16) { panic("simd: no vector back end") }
