package server_test

import (
	"io/fs"
	"math"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/shale-editor/shale/builtin/uploads/server"
	"github.com/shale-editor/shale/internal/testsupport/storetest"
)

const someKey = "0123456789abcdef0123456789abcdef"

func dirStore(t testing.TB, dir string) server.Store {
	t.Helper()
	store, err := server.DirStore(dir)
	require.NoError(t, err)
	return store
}

func filesUnder(t *testing.T, dir string) (names []string) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return err
	}))
	return names
}

func smallDisk(t *testing.T) storetest.Storage {
	dir := t.TempDir()
	var room atomic.Int64
	room.Store(math.MaxInt64)
	return storetest.Storage{
		Open: func() server.Store {
			store, err := server.DirStoreOnSmallDisk(dir, &room)
			require.NoError(t, err)
			return store
		},
		Contents: func() []string { return filesUnder(t, dir) },
		SetRoom:  room.Store,
	}
}

func TestDirStoreMeetsTheContract(t *testing.T) {
	storetest.Run(t, smallDisk)
}

func TestDiskThatFillsAfterTheLastByteLeavesNothing(t *testing.T) {
	disk := smallDisk(t)
	disk.SetRoom(int64(len("content")) + 1)
	site := storetest.Serve(t, server.Options{Store: disk.Open()})
	assert.Equal(t, "storage_full", site.Upload(t, "a", strings.NewReader("content")).Code)
	assert.Empty(t, disk.Contents())
}

func TestDefaultStoreNeedsNoSetUp(t *testing.T) {
	home := t.TempDir()
	t.Chdir(home)
	site := storetest.Serve(t, server.Options{})
	t.Chdir(t.TempDir())
	key := path.Base(site.Upload(t, "a.txt", strings.NewReader("text")).URL)
	assert.Equal(t, []string{"shale-uploads/" + key, "shale-uploads/" + key + ".json"}, filesUnder(t, home))
}

func TestRestartRemovesOnlyWhatACrashLeft(t *testing.T) {
	dir := t.TempDir()
	whole := strings.Repeat("f", 32)
	require.NoError(t, dirStore(t, dir).Put(t.Context(), whole, server.Info{}, strings.NewReader("whole")))
	for _, name := range []string{"incoming/" + someKey, someKey + ".json", "incoming/notes.txt"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("{"), 0o600))
	}
	dirStore(t, dir)
	assert.Equal(t, []string{whole, whole + ".json", "incoming/notes.txt"}, filesUnder(t, dir))
}

func TestDirStoreNeverOverwrites(t *testing.T) {
	store := dirStore(t, t.TempDir())
	require.NoError(t, store.Put(t.Context(), someKey, server.Info{}, strings.NewReader("first")))
	require.ErrorIs(t, store.Put(t.Context(), someKey, server.Info{}, strings.NewReader("second")), fs.ErrExist)
	assert.Equal(t, "first", string(storetest.Serve(t, server.Options{Store: store}).Get(t, "/"+someKey).Body))
}

func TestDirStoreTakesOnlyKeys(t *testing.T) {
	parent := t.TempDir()
	store := dirStore(t, filepath.Join(parent, "store"))
	for _, key := range []string{"", "incoming", "../beside", strings.ToUpper(someKey), someKey[:14] + "/../" + someKey[:14]} {
		assert.ErrorContains(t, store.Put(t.Context(), key, server.Info{}, strings.NewReader("x")), "not a key")
		_, _, err := store.Open(t.Context(), key)
		assert.ErrorIs(t, err, fs.ErrNotExist)
	}
	assert.Empty(t, filesUnder(t, parent))
}

func TestDirStoreNamesADirectoryItCannotUse(t *testing.T) {
	file := filepath.Join(t.TempDir(), "taken")
	require.NoError(t, os.WriteFile(file, nil, 0o600))
	_, err := server.DirStore(file)
	assert.ErrorContains(t, err, "taken")
	_, err = server.DirStore("")
	assert.ErrorContains(t, err, "empty")
}

func TestLostSidecarIsAnErrorNotAMissingFile(t *testing.T) {
	dir := t.TempDir()
	site := storetest.Serve(t, server.Options{Store: dirStore(t, dir)})
	url := site.Upload(t, "a", strings.NewReader("x")).URL
	require.NoError(t, os.Remove(filepath.Join(dir, path.Base(url)+".json")))
	assert.Equal(t, http.StatusInternalServerError, site.Get(t, url).Status)
}

func TestAFailedDirectorySyncFailsTheUpload(t *testing.T) {
	for cause, status := range map[error]int{
		syscall.EIO: http.StatusInternalServerError, syscall.ENOSPC: http.StatusInsufficientStorage,
		syscall.EINVAL: http.StatusCreated, syscall.ENOTSUP: http.StatusCreated, // a file system that syncs no directory
	} {
		dir := t.TempDir()
		store, err := server.DirStoreWithSteps(dir, func(step string) error { return map[string]error{"synced": cause}[step] })
		require.NoError(t, err)
		assert.Equal(t, status, storetest.Serve(t, server.Options{Store: store}).Upload(t, "a", strings.NewReader("x")).Status, cause)
		assert.Equal(t, status == http.StatusCreated, len(filesUnder(t, dir)) > 0, cause)
	}
}

func TestAProcessThatStartsAtAnyStepSparesALiveUpload(t *testing.T) {
	for _, at := range []string{"created", "moved", "synced"} {
		dir, started := t.TempDir(), false
		store, err := server.DirStoreWithSteps(dir, func(step string) error {
			if step == at && !started {
				started = true
				dirStore(t, dir)
			}
			return nil
		})
		require.NoError(t, err)
		require.NoError(t, store.Put(t.Context(), someKey, server.Info{}, strings.NewReader("whole")), at)
		assert.True(t, started, at)
		assert.Equal(t, "whole", string(storetest.Serve(t, server.Options{Store: store}).Get(t, "/"+someKey).Body), at)
	}
}

// testdata/released was written by the first release, and is never written again.
func TestADirectoryOfTheFirstReleaseOpensUnchanged(t *testing.T) {
	const released = "testdata/released"
	dir, rewritten := t.TempDir(), t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(released)))
	site := storetest.Serve(t, server.Options{Store: dirStore(t, dir)})
	for digit, want := range map[string]struct{ name, sniffed, content, disposition string }{
		"1": {"été <1>.gif", "image/gif", "GIF89a and so on", `inline; filename="_t_ <1>.gif"; filename*=UTF-8''%C3%A9t%C3%A9%20%3C1%3E.gif`},
		"2": {"notes.txt", "text/plain", "some notes", `attachment; filename="notes.txt"`},
		"3": {"file", "application/octet-stream", "", `attachment; filename="file"`},
	} {
		key := strings.Repeat(digit, 32)
		got := site.Get(t, "/files/"+key)
		assert.Equal(t, want.content, string(got.Body))
		assert.Equal(t, want.disposition, got.Header.Get("Content-Disposition"))
		require.NoError(t, dirStore(t, rewritten).Put(t.Context(), key, server.Info{Name: want.name, Type: want.sniffed}, strings.NewReader(want.content)))
	}
	contents := func(dir string) map[string]string {
		all := map[string]string{}
		for _, name := range filesUnder(t, dir) {
			content, err := os.ReadFile(filepath.Join(dir, name))
			require.NoError(t, err)
			all[name] = string(content)
		}
		return all
	}
	assert.Equal(t, contents(released), contents(dir))
	assert.Equal(t, contents(released), contents(rewritten), "what is written today")
}

func BenchmarkUpload1GiB(b *testing.B) {
	storetest.MeasureMemory(b, dirStore(b, b.TempDir()))
}
