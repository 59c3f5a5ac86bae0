package suites

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

// publicPackages returns the folder of each package that users can import, by its name.
func publicPackages() map[string]string {
	all := map[string]string{"widerand": "../../.."}
	for _, file := range testkit.Must(filepath.Glob("../../../*/*.go")) {
		folder := filepath.Dir(file)
		if name := filepath.Base(folder); name != "asm" && name != "bench" {
			all[name] = folder
		}
	}
	return all
}

// namesIn returns the names that the code in some files uses, both alone and as in dist.Gamma.
func namesIn(files ...string) map[string]bool {
	names := map[string]bool{}
	for _, file := range files {
		for node := range ast.Preorder(testkit.Must(parser.ParseFile(token.NewFileSet(), file, nil, 0))) {
			switch node := node.(type) {
			case *ast.Ident:
				names[node.Name] = true
			case *ast.SelectorExpr:
				names[types.ExprString(node)] = true
			}
		}
	}
	return names
}

// testsIn leaves out examples and benchmarks, which check little.
func testsIn(folder string) []string {
	return slices.DeleteFunc(testkit.Must(filepath.Glob(folder+"/*_test.go")), func(file string) bool {
		return strings.HasSuffix(file, "example_test.go") || strings.HasSuffix(file, "bench_test.go")
	})
}

func takes(f *ast.FuncDecl, pattern string) bool {
	return slices.ContainsFunc(f.Type.Params.List, func(p *ast.Field) bool {
		isOutput := len(p.Names) == 1 && p.Names[0].Name == "dst"
		return !isOutput && regexp.MustCompile(pattern).MatchString(types.ExprString(p.Type))
	})
}

func TestListsCoverTheAPI(t *testing.T) {
	here := namesIn(testsIn(".")...)
	zeros := namesIn("zero_test.go")
	raced := namesIn("shared_test.go", "safety_test.go")
	here["IsZero"] = true // the encoders call it, in encoders_test.go
	for pkg, folder := range publicPackages() {
		own := namesIn(testsIn(folder)...)
		for _, f := range testkit.Exported(t, folder) {
			name := pkg + "." + f.Name.Name
			if !own[f.Name.Name] && !here[name] && !(f.Recv != nil && here[f.Name.Name]) {
				t.Errorf("no test calls %s", name)
			}
			if f.Recv != nil {
				continue
			}
			hasParameters := pkg != "bounded" && pkg != "portable" // which tests -0 among its special values
			if takes(f, `^(\[\])?(float32|float64|F|W)$`) && hasParameters && !zeros[name] {
				t.Errorf("withFloats lacks %s", name)
			}
			isDirectDraw := pkg == "dist" && zeros[name] && f.Type.Results.NumFields() == 1 && !strings.HasSuffix(name, "Successes")
			if takes(f, `^\*(widerand\.)?Rand$`) && !raced[name] && !isDirectDraw {
				t.Errorf("operations lacks %s", name)
			}
		}
	}
}
