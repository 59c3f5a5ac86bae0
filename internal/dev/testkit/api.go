package testkit

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"testing"
)

// Exported returns the exported functions and methods of the package in a folder.
func Exported(t *testing.T, folder string) (all []*ast.FuncDecl) {
	t.Helper()
	for _, name := range Must(build.ImportDir(folder, 0)).GoFiles { // those that this version of Go can read
		for _, decl := range Must(parser.ParseFile(token.NewFileSet(), filepath.Join(folder, name), nil, 0)).Decls {
			if f, ok := decl.(*ast.FuncDecl); ok && f.Name.IsExported() && hasExportedReceiver(f) {
				all = append(all, f)
			}
		}
	}
	if len(all) == 0 {
		t.Fatalf("%s exports nothing", folder)
	}
	return all
}

// hasExportedReceiver is also true of a function that has no receiver.
func hasExportedReceiver(f *ast.FuncDecl) bool {
	if f.Recv == nil {
		return true
	}
	for node := range ast.Preorder(f.Recv.List[0].Type) {
		if name, ok := node.(*ast.Ident); ok {
			return name.IsExported()
		}
	}
	return false
}

// ListsEveryFunction fails the test unless each exported function of the package under test is listed.
// A table-driven test calls it, so that a new function cannot be left out of the table.
func ListsEveryFunction(t *testing.T, listed []string) {
	t.Helper()
	for _, f := range Exported(t, ".") {
		if f.Recv == nil && !slices.Contains(listed, f.Name.Name) {
			t.Errorf("%s is exported, but the tests' list lacks it", f.Name)
		}
	}
}
