package osfile

import (
	"os"
	"syscall"
)

// DeviceOf returns a number that identifies the file system of what path leads to, or 0.
func DeviceOf(path string) uint64 {
	file, err := os.Open(path)
	if err != nil {
		return 0
	}
	defer file.Close()
	var info syscall.ByHandleFileInformation
	_ = syscall.GetFileInformationByHandle(syscall.Handle(file.Fd()), &info)
	return uint64(info.VolumeSerialNumber)
}
