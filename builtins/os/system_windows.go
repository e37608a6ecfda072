package os

import (
	"io/fs"
	"os"
	"os/exec"
	"syscall"
	"time"
)

func access(path string, permission uint32) error {
	info, err := os.Stat(path)
	switch {
	case err != nil || info.IsDir():
	case permission == mayWrite && info.Mode()&0o200 == 0:
		err = fs.ErrPermission
	case permission == mayExecute:
		_, err = exec.LookPath(path)
	}
	return err
}

// detailsOf gives no owner: Windows has no numbers for users.
func detailsOf(_ string, info fs.FileInfo) details {
	d := details{uid: -1, gid: -1}
	if data, ok := info.Sys().(*syscall.Win32FileAttributeData); ok {
		d.accessed = time.Unix(0, data.LastAccessTime.Nanoseconds())
	}
	return d
}
