package widerand_test
import ("testing";"fmt";"time";"syscall"
"github.com/widerand/widerand"
"github.com/widerand/widerand/internal/timing"
"github.com/widerand/widerand/internal/mem"
"github.com/widerand/widerand/internal/stream")
func TestX(t *testing.T){
 r:=widerand.New(1); d:=make([]float64,32<<20); w:=mem.As[uint64](d)
 with:=func(h int,f func())func(){return func(){stream.HugeBytes=h;f()}}
 fl,raw:=func(){widerand.FillFloat(r,d)},func(){widerand.Fill(r,w)}
 fresh:=func(){b,_:=syscall.Mmap(-1,0,256<<20,3,syscall.MAP_ANON|syscall.MAP_PRIVATE);widerand.FillFloat(r,mem.FromBytes[float64](b));syscall.Munmap(b)}
 names:=[]string{"clear","floatNT","floatPlain","rawNT","rawPlain","freshNT","freshPlain","64NT","64plain"}
 f64:=func(){widerand.FillFloat(r,d[:8<<20])}
 res:=timing.Measure(11,time.Millisecond,func(){clear(d)},with(1<<20,fl),with(1<<40,fl),with(1<<20,raw),with(1<<40,raw),with(1<<20,fresh),with(1<<40,fresh),with(1<<20,f64),with(1<<40,f64))
 for i,x:=range res{fmt.Printf("%s %.3f  ",names[i],x.Median()/float64(len(d)))};fmt.Println()
}
