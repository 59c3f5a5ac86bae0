package kernel

// TranslateGroup is the length that Translate's input must be a multiple of.
const TranslateGroup = 64

func translateGo(dst []byte, table *[256]byte, _ uint32) {
	for ; len(dst) >= 8; dst = dst[8:] {
		dst[0], dst[1], dst[2], dst[3] = table[dst[0]], table[dst[1]], table[dst[2]], table[dst[3]]
		dst[4], dst[5], dst[6], dst[7] = table[dst[4]], table[dst[5]], table[dst[6]], table[dst[7]]
	}
}
