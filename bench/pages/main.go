// Pages rewrites the figures of the README and the docs from the files in results/. A page asks
// for one with <!-- NAME --><!-- end -->, and gets it between those two comments.
package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/widerand/widerand/bench/results"
)

//go:generate go run .

const root = "../.."

// leadProcessor names the run that the pages show.
const leadProcessor = "AMD Zen 5"

var place = regexp.MustCompile(`(?s)<!-- ([^>]+) -->.*?<!-- end -->`)

func main() {
	log.SetFlags(0)
	files, err := generate()
	if err != nil {
		log.Fatal(err)
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(root, name), text, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// generate returns what each file should hold, by its path from the root.
func generate() (map[string][]byte, error) {
	all, err := results.Read("../results")
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(all, func(f results.File) bool { return f.Processor == leadProcessor })
	if at < 0 {
		return nil, fmt.Errorf("there are no results for %s", leadProcessor)
	}
	lead := run{all[at]}
	parts := lead.parts()
	files := map[string][]byte{}
	files["docs/charts/overview.svg"], err = lead.overview().SVG()
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"README.md", "docs/performance.md", "docs/distributions.md", "bench/results/README.md"} {
		page, err := os.ReadFile(filepath.Join(root, name))
		files[name] = place.ReplaceAllFunc(page, func(old []byte) []byte {
			key := string(place.FindSubmatch(old)[1])
			if parts[key] == "" {
				err = fmt.Errorf("%s asks for %q, which does not exist", name, key)
			}
			return []byte("<!-- " + key + " -->" + parts[key] + "<!-- end -->")
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
