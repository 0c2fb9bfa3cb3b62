package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// orGreps gives an error, if there is one, grep's words too.
func orGreps(err error, grep string) error {
	if err == nil {
		return nil
	}
	return errorOf(err.Error(), grep)
}

func parseContext(value string, lines *int) error {
	return orGreps(parseCount(value, lines), value+": invalid context length argument")
}

// parseInteger reads a decimal number. One too large to hold is as good as the largest.
func parseInteger(value string) (int64, error) {
	n, err := strconv.ParseInt(strings.TrimLeft(value, " \t"), 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, fmt.Errorf("%q is not a number", value)
	}
	return n, nil
}

func parseCount(value string, count *int) error {
	n, err := parseInteger(value)
	if err == nil && n < 0 {
		return fmt.Errorf("%s is negative", value)
	}
	*count = int(min(n, math.MaxInt))
	return err
}

// parseSize reads a number of bytes, which may end in K, M or G.
func parseSize(value string, size *int64) error {
	digits := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(value), "B"), "I")
	shift := 0
	if last := len(digits) - 1; last > 0 && strings.IndexByte("KMG", digits[last]) >= 0 {
		digits, shift = digits[:last], 10+10*strings.IndexByte("KMG", digits[last])
	}
	n, err := parseInteger(digits)
	if err != nil || n < 0 {
		return errNoSize(value)
	}
	*size = min(n, math.MaxInt64>>shift) << shift
	return nil
}

func errNoSize(value string) error {
	return fmt.Errorf("%q is not a size such as 4096, 64K or 2G", value)
}

func setMaxLineLength(o *options, value string) error {
	var size int64
	err := parseSize(value, &size)
	if err != nil || size == 0 {
		return errNoSize(value)
	}
	o.maxLineLength = int(min(size, math.MaxInt))
	return nil
}

func parseWhen(value string) (choice, error) {
	switch strings.ToLower(value) {
	case "", "auto", "tty", "if-tty":
		return auto, nil
	case "always", "yes", "force":
		return always, nil
	case "never", "no", "none":
		return never, nil
	}
	return auto, fmt.Errorf("%q is not one of auto, always, never", value)
}
