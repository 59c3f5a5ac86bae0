package main

import (
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/widerand/widerand/internal/testkit/codec"
)

func TestGeneratorsSurviveYAML(t *testing.T) {
	codec.Codec{Marshal: yaml.Marshal, Unmarshal: yaml.Unmarshal}.Check(t)
}
