package toolchain

import (
	"encoding/json"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit"
)

const module = "github.com/widerand/widerand"

// loadPackages returns an importer of the module's packages and what they import, and the paths of
// the public ones.
func loadPackages(t *testing.T, more ...string) (loader types.Importer, public []string) {
	list := []string{"list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Name}} {{.Export}}", module + "/..."}
	out, err := goCommand(t, "arm64", append(list, more...)...)
	if err != nil {
		t.Fatal(err, out)
	}
	exports := map[string]string{}
	for line := range strings.Lines(out) {
		fields := strings.SplitN(strings.TrimRight(line, "\r\n"), " ", 3)
		path := fields[0]
		exports[path] = fields[2]
		if strings.HasPrefix(path, module) && !strings.Contains(path, "/internal/") && fields[1] != "main" {
			public = append(public, path)
		}
	}
	return importer.ForCompiler(token.NewFileSet(), "gc",
		func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) }), public
}

// A prober writes a caller of each exported function and method. The caller passes
// a product for each float, and adds to each float that comes back.
type prober struct {
	source  strings.Builder
	imports map[string]bool
	called  []string // the name of what each probe calls
}

func (p *prober) qualifier(pkg *types.Package) string {
	p.imports[pkg.Path()] = true
	return pkg.Name()
}

func (p *prober) spell(t types.Type) string { return types.TypeString(t, p.qualifier) }

func isFloat(t types.Type) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsFloat != 0
}

// instances returns t, or if it is generic, its instances for a few type arguments.
func instances(t types.Type, params *types.TypeParamList) map[string]types.Type {
	if params.Len() == 0 {
		return map[string]types.Type{"": t}
	}
	all := map[string]types.Type{}
	for _, kind := range []types.BasicKind{types.Float64, types.Float32, types.Uint64} {
		args := slices.Repeat([]types.Type{types.Typ[kind]}, params.Len())
		if instance, err := types.Instantiate(nil, t, args, true); err == nil {
			all["["+args[0].String()+"]"] = instance
		}
	}
	if len(all) == 0 {
		panic("no type argument suits " + t.String())
	}
	return all
}

func (p *prober) probe(name, receiver, callee string, sig *types.Signature) {
	params, before, after, args, results := receiver, "", "", []string{}, []string{}
	for i := range sig.Params().Len() {
		v, t := fmt.Sprint("p", i), sig.Params().At(i).Type()
		params += v + " " + p.spell(t) + ", "
		if slice, ok := t.(*types.Slice); ok && isFloat(slice.Elem()) {
			before += fmt.Sprintf("%s[0] *= %[1]s[1]; ", v)
			after += fmt.Sprintf("; keep(%s[0] + 3)", v)
		} else if isFloat(t) {
			v += " * 3"
		}
		if sig.Variadic() && i == sig.Params().Len()-1 {
			v += "..."
		}
		args = append(args, v)
	}
	for i := range sig.Results().Len() {
		v := fmt.Sprint("r", i)
		results = append(results, v)
		if isFloat(sig.Results().At(i).Type()) {
			v += " + 3"
		}
		after += "; keep(" + v + ")"
	}
	if len(results) > 0 {
		before += strings.Join(results, ", ") + " := "
	}
	fmt.Fprintf(&p.source, "//line border.go:1\nfunc Probe%d(%s) { %s%s(%s)%s }\n", len(p.called), params, before,
		callee, strings.Join(args, ", "), after)
	p.called = append(p.called, name)
}

func (p *prober) probePackage(pkg *types.Package) {
	for _, name := range pkg.Scope().Names() {
		object := pkg.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		switch t := object.Type().(type) {
		case *types.Signature:
			all := instances(t, t.TypeParams())
			for _, args := range slices.Sorted(maps.Keys(all)) {
				p.probe(name, "", p.qualifier(pkg)+"."+name+args, all[args].(*types.Signature))
			}
		case *types.Named:
			all := instances(t, t.TypeParams())
			for _, args := range slices.Sorted(maps.Keys(all)) {
				for method := range types.NewMethodSet(types.NewPointer(all[args])).Methods() {
					// The one generic method, N, is for integers, and the function N stands in for it.
					if m, sig := method.Obj(), method.Type().(*types.Signature); m.Exported() && m.Type().(*types.Signature).TypeParams() == nil {
						p.probe(m.Name(), "v *"+p.spell(all[args])+", ", "v."+m.Name(), sig)
					}
				}
			}
		}
	}
}

// control must be found fused, and is too long to inline without the profile.
const control = `
//go:noinline
func keep[T any](T) {}

func long(x float64) float64 { keep(1); keep(2); return x + 3 }

func Control(x float64) { keep(long(x * 3)) }
`

func write(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}

// hotEverywhere returns a profile, in the compiler's own format, by which every
// function is hot, and so is every call in it or in the code that it inlines.
func hotEverywhere(names []string) string {
	const longestFile = 300
	var b strings.Builder
	b.WriteString("GO PREPROFILE V1\n")
	for _, name := range names {
		last := 0
		if strings.Contains(name, "/border.") {
			last = longestFile
		}
		for line := range last + 1 {
			fmt.Fprintf(&b, "%s\n%[1]s\n%d 1\n", name, line)
		}
	}
	return b.String()
}

// isByName reports whether an instruction comes from fused.FMA, which is fused on every machine.
func isByName(line string) bool { return strings.Contains(line, "internal/numeric/fused/fused.go:") }

// A fused multiply-add rounds once where other machines round twice. Go may fuse a
// product with a sum in another function once that is inlined, and a profile can
// make any function inline. So this reads the library and a caller of all its API,
// as they are usually compiled and with everything inlined.
func TestNothingIsFused(t *testing.T) {
	testkit.Slow(t)
	p := prober{imports: map[string]bool{}}
	loader, public := loadPackages(t)
	for _, path := range public {
		pkg, err := loader.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		p.probePackage(pkg)
	}
	for _, name := range []string{"Uniform", "BiasedFloat", "Prob", "FillGumbel", "ChooseTop", "Named"} {
		if !slices.Contains(p.called, name) {
			t.Fatalf("found no %s among %v", name, p.called)
		}
	}
	source := "package border\n"
	for _, path := range slices.Sorted(maps.Keys(p.imports)) {
		source += fmt.Sprintf("import %q\n", path)
	}
	virtual, _ := filepath.Abs("border/border.go")
	overlay, _ := json.Marshal(
		map[string]map[string]string{"Replace": {virtual: write(t, "border.go", source+control+p.source.String())}},
	)
	args := []string{"-overlay", write(t, "overlay.json", string(overlay)), "./border", module + "/..."}

	fused, probe := regexp.MustCompile(`.*\tFN?M(ADD|SUB)[SD]?\t.*`), regexp.MustCompile(`border\.Probe(\d+)`)
	for _, arch := range []string{"arm64", "riscv64", "ppc64le"} {
		t.Run(arch, func(t *testing.T) {
			plain := functions(t, arch, args...)
			profile := write(t, "profile", hotEverywhere(slices.Sorted(maps.Keys(plain))))
			inlined := functions(
				t,
				arch,
				append(
					[]string{
						"-gcflags=-S '-pgoprofile=" + profile + "' -d=pgoinlinebudget=100000,pgoinlinecdfthreshold=100",
					},
					args...)...)
			const controlName = module + "/internal/dev/toolchain/border.Control"
			if fused.MatchString(plain[controlName]) || !fused.MatchString(inlined[controlName]) {
				t.Errorf("%s: the control should fuse with the profile, and only then", arch)
			}
			delete(inlined, controlName)
			for _, all := range []map[string]string{plain, inlined} {
				for name, text := range all {
					if !strings.Contains(text, "\tFM") && !strings.Contains(text, "\tFNM") {
						continue
					}
					if lines := slices.DeleteFunc(fused.FindAllString(text, -1), isByName); len(lines) > 0 {
						if match := probe.FindStringSubmatch(name); match != nil {
							var i int
							fmt.Sscan(match[1], &i)
							name = "a caller of " + p.called[i]
						}
						t.Errorf("%s: %s has %s", arch, name, lines[0])
					}
				}
			}
		})
	}
}
