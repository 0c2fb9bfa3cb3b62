package osfile

// A Stamp is what the file system records of a regular file that changes whenever its bytes do. The times
// are in nanoseconds. No program can set Changed, which is the time of the last change to the file's inode.
type Stamp struct {
	Device, Inode           uint64
	Size, Modified, Changed int64
}
