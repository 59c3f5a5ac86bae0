package main

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/widerand/widerand/asm/kernels"
)

func TestEachTwinIsInAFileOfTheSameName(t *testing.T) {
	for p, definitions := range kernels.ByPackage() {
		for _, d := range definitions {
			text, _ := os.ReadFile(filepath.Join(root, p.Dir, d.File))
			if twin := strings.ToLower(d.Name[:1]) + d.Name[1:] + "Go"; !bytes.Contains(text, []byte("func "+twin)) {
				t.Errorf("%s%s lacks %s", p.Dir, d.File, twin)
			}
		}
	}
}

func TestGeneratedFilesAreFresh(t *testing.T) {
	files, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		if got, err := os.ReadFile(filepath.Join(root, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is stale: run go generate ./... (%v)", name, err)
		}
	}
	fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, _ error) error {
		if strings.HasSuffix(name, ".s") && files[name] == nil {
			t.Errorf("%s is not generated", name)
		}
		return nil
	})
}
