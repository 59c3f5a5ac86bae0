package suites

import (
	"path"
	"reflect"
	"testing"

	"github.com/widerand/widerand"
	"github.com/widerand/widerand/dist"
	"github.com/widerand/widerand/internal/dev/testkit"
	"github.com/widerand/widerand/permute"
	"github.com/widerand/widerand/qmc"
	"github.com/widerand/widerand/weighted"
	"github.com/widerand/widerand/zipf"
)

// The methods are found by reflection, so a new one is tested too.
func TestNilSamplersNameTheCause(t *testing.T) {
	for _, sampler := range []any{
		(*dist.Continuous)(nil), (*dist.Discrete)(nil), (*dist.MultiNormal)(nil), (*permute.Permutation)(nil),
		(*qmc.Bridge)(nil), (*qmc.Sobol)(nil), (*weighted.Dynamic)(nil), (*weighted.Table)(nil),
		(*weighted.Reservoir[int])(nil), (*zipf.CDF)(nil), (*zipf.Rejection)(nil), (*zipf.Zipf)(nil),
	} {
		v := reflect.ValueOf(sampler)
		for i := range v.NumMethod() {
			method := v.Method(i)
			var args []reflect.Value
			for j := range method.Type().NumIn() {
				arg := reflect.Zero(method.Type().In(j))
				if arg.Type() == reflect.TypeFor[*widerand.Rand]() {
					arg = reflect.ValueOf(widerand.New(1))
				}
				args = append(args, arg)
			}
			testkit.Panics(t, func() { method.Call(args) },
				path.Base(v.Type().Elem().PkgPath())+": "+v.Type().Method(i).Name+": the ", " is nil")
		}
	}
}
