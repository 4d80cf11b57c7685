package ie

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// CC values (TS 24.008 10.5.4), and the addresses of TS 24.011 8.2.5.
var (
	// BearerCapability is 10.5.4.5. The default is full-rate speech.
	BearerCapability = octet(0xa0, hexPart, bits(3, 1, names{
		0: "speech", 1: "unrestricted-digital", 2: "3.1-khz-audio", 3: "facsimile", 5: "other",
	}).named(".transfer-capability"))
	// CallControlCapabilities is 10.5.4.5a, which had one octet before Release 99.
	CallControlCapabilities = &Type{Parts: []Part{hexPart}, Shortest: 1}
	// CallState is 10.5.4.6.
	CallState = octet(0xc0, bits(6, 1, labelled(names{
		0: "null", 1: "call-initiated", 2: "mm-connection-pending", 3: "mobile-originating-call-proceeding",
		4: "call-delivered", 6: "call-present", 7: "call-received", 8: "connect-request",
		9: "mobile-terminating-call-confirmed", 10: "active", 11: "disconnect-request", 12: "disconnect-indication",
		19: "release-request", 26: "mobile-originating-modify", 27: "mobile-terminating-modify", 28: "connect-indication",
	})), bits(8, 7, codingStandards).named(".coding-standard"))
	// CalledNumber is 10.5.4.7.
	CalledNumber = &Type{Parts: numberParts, Blank: []byte{isdnNumber}, Valid: validNumber}
	// CallingNumber is 10.5.4.9, 10.5.4.13 and 10.5.4.21b.
	CallingNumber = &Type{Blank: []byte{isdnNumber}, Valid: validNumber, Parts: slices.Concat(numberParts, []Part{
		octet3a(7, 6, names{0: "allowed", 1: "restricted", 2: "not-available"}).named(".presentation"),
		octet3a(2, 1, names{0: "not-screened", 1: "passed", 2: "failed", 3: "network-provided"}).named(".screening"),
	})}
	// RPAddress is a service centre's number, or empty.
	RPAddress = &Type{Parts: numberParts[:1], Valid: validNumber}
	// Keypad is 10.5.4.17.
	Keypad = octet('0', whole("one of "+keys, formatKey, parseKey))
	// Progress is 10.5.4.21.
	Progress = &Type{Blank: []byte{0xe2, extension}, Parts: []Part{bitsAt(fixed(1), 7, 1, names{
		1: "not-end-to-end-isdn", 2: "destination-not-isdn", 3: "origination-not-isdn", 4: "returned-to-isdn",
		8: "in-band-information-available", 9: "in-band-multimedia-cat-available", 32: "end-to-end-isdn", 64: "queueing",
	}), location, codingStandard}}
	// RepeatIndicator is 10.5.4.22.
	RepeatIndicator = octet(1, bits(4, 1, names{1: "circular", 2: "fallback", 4: "service-change-and-fallback"}))
)

var (
	codingStandards = names{0: "itu-t", 1: "other-international", 2: "national", 3: "gsm"}
	codingStandard  = bits(7, 6, codingStandards).named(".coding-standard")
	location        = bits(4, 1, names{
		0: "user", 1: "local-private-network", 2: "local-public-network", 3: "transit-network",
		4: "remote-public-network", 5: "remote-private-network", 7: "international-network", 10: "beyond-interworking",
	}).named(".location")
	numberParts = []Part{
		{Form: "digits, after a + if international", Get: formatNumber, Set: setNumber},
		bits(7, 5, names{0: "unknown", 1: "international", 2: "national", 3: "network-specific", 4: "short-code"}).named(".type"),
		bits(4, 1, names{0: "unknown", 1: "isdn", 3: "data", 4: "telex", 8: "national", 9: "private"}).named(".plan"),
	}
)

// labelled adds the labels of call states, such as U10 and N10 (TS 24.008 5.1.2).
// Their numbers are the codes, but for U0.1 and the states of CCBS.
func labelled(states names) names {
	for code := range states {
		number := strconv.Itoa(code)
		if code == 2 {
			number = "0.1"
		}
		states[code] += "|U" + number + "|N" + number
	}
	return states
}

const (
	isdnNumber    = extension | 0x01
	typeOfNumber  = 0x70
	international = 0x10
	dialDigits    = "0123456789*#abcf"
	keys          = "0123456789*#ABCD"
)

// afterOctet3 returns the index of octet 4, which octet 3a may precede.
func afterOctet3(value []byte) int {
	if value[0]&extension == 0 {
		return 2
	}
	return 1
}

// octet3a makes a part of that optional octet, which setting the part adds.
func octet3a(high, low int, n names) Part {
	part := bitsAt(func(value []byte) int {
		if afterOctet3(value) == 1 {
			return -1
		}
		return 1
	}, high, low, n)
	set := part.Set
	part.Set = func(value []byte, text string) ([]byte, error) {
		if afterOctet3(value) == 1 {
			value = slices.Insert(value, 1, extension)
			value[0] &^= extension
		}
		return set(value, text)
	}
	return part
}

func validNumber(value []byte) bool { return len(value) == 0 || len(value) >= afterOctet3(value) }

// formatNumber writes an international number with a plus sign.
func formatNumber(value []byte) (string, bool) {
	if len(value) == 0 {
		return "", true
	}
	digits, _, _ := strings.Cut(unpackDigits(value[afterOctet3(value):], dialDigits), "f")
	if value[0]&typeOfNumber == international {
		return "+" + digits, true
	}
	return digits, true
}

var numberSpacing = strings.NewReplacer(" ", "", "-", "")

func setNumber(value []byte, text string) ([]byte, error) {
	if len(value) == 0 {
		if text == "" {
			return value, nil
		}
		value = []byte{isdnNumber}
	}
	digits, plus := strings.CutPrefix(numberSpacing.Replace(strings.ToLower(text)), "+")
	packed, err := packDigits(digits, dialDigits[:filler])
	if err != nil {
		return nil, err
	}
	if plus {
		value[0] = value[0]&^typeOfNumber | international
	} else if value[0]&typeOfNumber == international {
		value[0] &^= typeOfNumber
	}
	return append(value[:afterOctet3(value)], packed...), nil
}

func formatKey(value []byte) string {
	if key := string(rune(value[0] &^ extension)); strings.Contains(keys, key) {
		return key
	}
	return fmt.Sprintf("%#02x", value[0])
}

func parseKey(text string) ([]byte, error) {
	if strings.HasPrefix(text, "0x") {
		return ParseHex(text)
	}
	if key := strings.ToUpper(text); len(key) == 1 && strings.Contains(keys, key) {
		return []byte(key), nil
	}
	return nil, fmt.Errorf("%.80q is not one of the keys %s", text, keys)
}
