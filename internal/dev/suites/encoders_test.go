package suites

import (
	"bytes"
	"encoding/gob"
	"encoding/json"
	"encoding/xml"
	"testing"

	"github.com/widerand/widerand/internal/dev/testkit/codec"
)

// YAML is tested in bench/, which may import it.
func TestSurvivesEncoders(t *testing.T) {
	t.Run("JSON", codec.Codec{Marshal: json.Marshal, Unmarshal: json.Unmarshal}.Check)
	t.Run("XML", codec.Codec{Marshal: xml.Marshal, Unmarshal: xml.Unmarshal, NoMaps: true}.Check)
	t.Run("gob", codec.Codec{
		Marshal: func(v any) ([]byte, error) {
			var b bytes.Buffer
			err := gob.NewEncoder(&b).Encode(v)
			return b.Bytes(), err
		},
		Unmarshal: func(data []byte, v any) error { return gob.NewDecoder(bytes.NewReader(data)).Decode(v) },
	}.Check)
}
