// Package bench runs the workloads in this process, so that Go's profiler sees them:
//
//	go test ./bench -bench Workloads/loops -cpuprofile cpu.out
package bench

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fgl/fgl"
)

func BenchmarkWorkloads(b *testing.B) {
	files, _ := filepath.Glob("workloads/*.4gl")
	for _, file := range files {
		b.Run(strings.TrimSuffix(filepath.Base(file), ".4gl"), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				run(b, file)
			}
		})
	}
}

func run(b *testing.B, file string) {
	program, err := fgl.Load(file, fgl.Config{Stdout: io.Discard})
	if err != nil {
		b.Fatal(err)
	}
	instance, err := program.NewInstance()
	if err != nil {
		b.Fatal(err)
	}
	defer instance.Close()
	if err = instance.Run(b.Context()); err != nil {
		b.Fatal(err)
	}
}
