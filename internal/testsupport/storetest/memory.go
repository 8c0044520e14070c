package storetest

import (
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
)

// MeasureMemory uploads 1 MiB and then 1 GiB over loopback, and reports the peak resident
// memory of the whole process, client included, and how many times it grew between the two.
// The peak is the process's so far, so run no tests alongside.
func MeasureMemory(b *testing.B, store server.Store) {
	const small, large = 1 << 20, 1 << 30
	site := Serve(b, server.Options{Store: store, MaxSize: large})
	upload := func(size int64) {
		stored := site.Upload(b, "noise.bin", io.LimitReader(rand.NewChaCha8([32]byte{}), size))
		require.Equal(b, http.StatusCreated, stored.Status, stored.Message)
		require.Equal(b, size, stored.Size)
	}
	upload(small)
	afterSmall := peakResidentMiB(b)
	b.SetBytes(large)
	for b.Loop() {
		upload(large)
	}
	afterLarge := peakResidentMiB(b)
	b.ReportMetric(afterLarge, "peak-RSS-MiB")
	b.ReportMetric(afterLarge/afterSmall, "peak-1GiB/peak-1MiB")
}

func peakResidentMiB(b *testing.B) float64 {
	status, _ := os.ReadFile("/proc/self/status")
	match := regexp.MustCompile(`VmHWM:\s+(\d+) kB`).FindSubmatch(status)
	if match == nil {
		b.Skip("peak memory is read from /proc/self/status, which this system lacks")
	}
	kib, err := strconv.ParseFloat(string(match[1]), 64)
	require.NoError(b, err)
	return kib / 1024
}
