package main

import (
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit/codec"
	"gopkg.in/yaml.v3"
)

func TestGeneratorsSurviveYAML(t *testing.T) {
	codec.Codec{Marshal: yaml.Marshal, Unmarshal: yaml.Unmarshal}.Check(t)
}
