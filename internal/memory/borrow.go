package memory

// Borrow is Get for any size. Its error says that the system has no more.
func Borrow(size int) ([]byte, error) {
	if size <= Largest {
		return Get(size), nil
	}
	class := classOf(size)
	if class > keptBits {
		return Allocate(size)
	}
	pool.Lock()
	defer pool.Unlock()
	spare := takeSpare(class)
	if spare != nil {
		return spare, nil
	}
	return Allocate(1 << class)
}

// Return takes back what Borrow gave, or nil.
func Return(buffer []byte) {
	switch {
	case cap(buffer) > 1<<keptBits:
		Release(buffer[:cap(buffer)])
	case buffer != nil:
		Put(buffer)
	}
}
