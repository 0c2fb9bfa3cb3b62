package source

import "testing"

func TestSampleIsInTheFirstLargePage(t *testing.T) {
	const k = 1 << 10
	for _, c := range []struct{ size, from, to int }{
		{1, 0, 1},
		{64 * k, 0, 64 * k},
		{100 * k, 36 * k, 100 * k},
		{1024 * k, 192 * k, 256 * k},
		{3 * stripeSize, 192 * k, 256 * k},
	} {
		stripe := make([]byte, c.size)
		sample := sampleOf(stripe)
		from := cap(stripe) - cap(sample)
		if from != c.from || from+len(sample) != c.to {
			t.Errorf("of %d bytes, %d from %d are sampled, want those from %d to %d", c.size, len(sample), from, c.from, c.to)
		}
	}
}
