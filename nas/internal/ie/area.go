package ie

import (
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// Networks and areas. Their digits may be any hex digit, since a handset sends
// a deleted area as it finds it on the USIM (TS 24.008 10.5.1.3).
var (
	// PLMN is MCC and MNC, as in 10.5.5.36.
	PLMN = area("a PLMN such as 001-01")
	// LAI is 10.5.1.3.
	LAI = area("a location area such as 001-01-0001 (MCC, MNC and the LAC in 4 hex digits)", 2)
	// RAI is 10.5.5.15.
	RAI = area("a routing area such as 001-01-0001-01 (MCC, MNC, the LAC in 4 hex digits and the RAC in 2)", 2, 1)
	// PLMNList is 10.5.1.13.
	PLMNList = &Type{Parts: []Part{whole("PLMNs such as 001-01, 001-002", formatPLMNs, parsePLMNs)}}
)

const (
	plmnOctets = 3
	mccDigits  = 3
)

// area makes the type of a PLMN followed by codes of the given lengths in octets.
func area(what string, codes ...int) *Type {
	format := func(value []byte) string {
		text, rest := formatPLMN(value), value[plmnOctets:]
		for _, length := range codes {
			text, rest = text+"-"+hex.EncodeToString(rest[:length]), rest[length:]
		}
		return text
	}
	parse := func(text string) ([]byte, error) {
		if value, ok := parseArea(text, codes); ok {
			return value, nil
		}
		return nil, fmt.Errorf("%.80q is not %s", text, what)
	}
	blank := []byte{0x00, 0xf1, 0x10} // the test network 001-01, and each code 1
	for _, length := range codes {
		blank = append(append(blank, make([]byte, length-1)...), 1)
	}
	return preset(blank, whole(what, format, parse))
}

func formatPLMN(value []byte) string {
	digits := unpackDigits(value[:plmnOctets], hexDigits)
	return digits[:3] + "-" + digits[4:] + strings.TrimSuffix(digits[3:4], "f")
}

func parseArea(text string, codes []int) ([]byte, bool) {
	words := areaWords(strings.ToLower(text))
	if len(words) != 2+len(codes) || len(words[0]) != mccDigits || len(words[1]) < 2 || len(words[1]) > 3 {
		return nil, false
	}
	mnc := words[1] + "f"
	value, err := packDigits(words[0]+mnc[2:3]+mnc[:2], hexDigits)
	if err != nil {
		return nil, false
	}
	for i, length := range codes {
		code, err := ParseHex(words[2+i])
		if err != nil || len(code) != length {
			return nil, false
		}
		value = append(value, code...)
	}
	return value, true
}

// areaWords splits an area at its hyphens or, if it has none, at spaces and slashes.
// MCC and MNC may be one word, since an MCC always has three digits.
func areaWords(text string) []string {
	words := strings.Fields(strings.ReplaceAll(text, "/", " "))
	if strings.Contains(text, "-") {
		words = strings.Split(strings.Join(strings.Fields(text), ""), "-")
	}
	if len(words) > 0 && len(words[0]) > mccDigits {
		return slices.Concat([]string{words[0][:mccDigits], words[0][mccDigits:]}, words[1:])
	}
	return words
}

func formatPLMNs(value []byte) string {
	var plmns []string
	for plmn := range slices.Chunk(value, plmnOctets) {
		if len(plmn) == plmnOctets {
			plmns = append(plmns, formatPLMN(plmn))
		}
	}
	return list(plmns)
}

var spacedPLMN = regexp.MustCompile(`(^|[,\s])(\d{3}) (\d{2,3})\b`)

func parsePLMNs(text string) ([]byte, error) {
	value := []byte{}
	for _, item := range listed(spacedPLMN.ReplaceAllString(text, "$1$2-$3")) {
		plmn, err := PLMN.Parts[0].Set(nil, item)
		if err != nil {
			return nil, err
		}
		value = append(value, plmn...)
	}
	return value, nil
}
