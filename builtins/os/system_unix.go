//go:build !windows

package os

import (
	"io/fs"
	"time"

	"golang.org/x/sys/unix"
)

func access(path string, permission uint32) error { return unix.Access(path, permission) }

func detailsOf(path string, _ fs.FileInfo) details {
	var st unix.Stat_t
	if err := unix.Stat(path, &st); err != nil {
		return details{uid: -1, gid: -1}
	}
	return details{int(st.Uid), int(st.Gid), time.Unix(st.Atim.Unix())}
}
