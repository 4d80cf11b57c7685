package ie

import (
	"encoding/binary"
	"fmt"
	"net/netip"
	"slices"
	"strconv"
	"strings"
)

// SM values (TS 24.008 10.5.6 and 10.5.7).
var (
	// APN is 10.5.6.1.
	APN = preset([]byte("\x08internet"), whole("a name such as internet", formatAPN, parseAPN))
	// NSAPI is 10.5.6.2. The default is the first that is not reserved.
	NSAPI = octet(5, bits(4, 1, nil))
	// PDPAddress is 10.5.6.4. The default asks for an IPv4 address.
	PDPAddress = preset(withPDPType(nil, ipv4),
		Part{Form: "an IP address, or " + dynamic, Get: formatPDPAddress, Set: setPDPAddress},
		coded(pdpTypes, 0xfff, pdpType, withPDPType).named("pdp-type"))
	// LLCSAPI is 10.5.6.9.
	LLCSAPI = octet(0, bits(4, 1, names{0: "not-assigned"}))
	// PacketFlow is 10.5.6.11.
	PacketFlow = octet(0, bits(7, 1, names{0: "best-effort", 1: "signalling", 2: "sms", 3: "tom8"}))
	// TearDown is 10.5.6.10.
	TearDown = octet(0, bits(1, 1, worded("(tear down) not requested", "(tear down) requested")))
	// RequestType is 10.5.6.17.
	RequestType = octet(1, bits(3, 1, names{
		1: "initial|initial-request", 2: "handover", 3: "rlos", 4: "emergency", 6: "handover-of-emergency-bearer-services",
	}))
	// NSAPISet is 10.5.7.1 and 10.5.7.7.
	NSAPISet = &Type{Parts: []Part{whole("NSAPIs such as 5, 6, or "+none, formatNSAPIs, parseNSAPIs)}}
)

// PDP types: the organisation, then the number.
const (
	ipv4   = 0x121
	ipv6   = 0x157
	ipv4v6 = 0x18d
)

const (
	dynamic      = "dynamic"
	longestLabel = 63
	lastNSAPI    = 15
)

var (
	pdpTypes       = names{0x001: "ppp", 0x002: "non-ip", ipv4: "ipv4", ipv6: "ipv6", ipv4v6: "ipv4v6", 0xf00: "empty"}
	addressLengths = map[int][]int{ipv4: {4}, ipv6: {16}, ipv4v6: {4, 16}}
)

func pdpType(value []byte) (int, bool) { return int(binary.BigEndian.Uint16(value) & 0xfff), true }

// withPDPType drops an address of another type.
func withPDPType(value []byte, code int) []byte {
	if len(value) >= 2 {
		if old, _ := pdpType(value); old == code {
			return value
		}
	}
	return binary.BigEndian.AppendUint16(nil, uint16(code))
}

func formatPDPAddress(value []byte) (string, bool) {
	code, _ := pdpType(value)
	rest := value[2:]
	var addresses []string
	for _, length := range addressLengths[code] {
		if len(rest) < length {
			return dynamic, true
		}
		address, _ := netip.AddrFromSlice(rest[:length])
		addresses, rest = append(addresses, address.String()), rest[length:]
	}
	if addresses == nil {
		return dynamic, true
	}
	return list(addresses), true
}

func setPDPAddress(value []byte, text string) ([]byte, error) {
	if strings.EqualFold(text, dynamic) {
		return value[:2], nil
	}
	var octets []byte
	var lengths []int
	for _, item := range listed(text) {
		address, _ := netip.ParseAddr(item) // What does not parse has length 0, which no type has.
		octets, lengths = append(octets, address.AsSlice()...), append(lengths, address.BitLen()/8)
	}
	for code, want := range addressLengths {
		if slices.Equal(lengths, want) {
			return append(withPDPType(nil, code), octets...), nil
		}
	}
	return nil, fmt.Errorf("%.80q is not an IPv4 address, an IPv6 address, one of each in that order, or %s", text, dynamic)
}

// formatAPN joins the labels of TS 23.003 9.1, in which letter case means
// nothing. What is not made of such labels is shown in hex.
func formatAPN(value []byte) string {
	var labels []string
	for rest := value; len(rest) > 0; rest = rest[1+int(rest[0]):] {
		if int(rest[0]) >= len(rest) || !isLabel(string(rest[1:1+int(rest[0])])) {
			return fmt.Sprintf("%s%x", rawAPN, value)
		}
		labels = append(labels, strings.ToLower(string(rest[1:1+int(rest[0])])))
	}
	return strings.Join(labels, ".")
}

const rawAPN = "hex:"

func isLabel(label string) bool {
	odd := func(r rune) bool { return r <= ' ' || r > '~' || r == '.' || r == ':' }
	return label != "" && len(label) <= longestLabel && !strings.ContainsFunc(label, odd)
}

func parseAPN(text string) ([]byte, error) {
	if raw, ok := strings.CutPrefix(text, rawAPN); ok {
		return ParseHex(raw)
	}
	var value []byte
	for label := range strings.SplitSeq(text, ".") {
		if !isLabel(label) {
			return nil, fmt.Errorf("%.80q is not an access point name such as internet or ims.example", text)
		}
		value = append(append(value, byte(len(label))), label...)
	}
	return value, nil
}

func formatNSAPIs(value []byte) string {
	var active []string
	for nsapi := range lastNSAPI + 1 {
		if binary.LittleEndian.Uint16(value)>>nsapi&1 != 0 {
			active = append(active, strconv.Itoa(nsapi))
		}
	}
	return list(active)
}

func parseNSAPIs(text string) ([]byte, error) {
	var set uint16
	for _, item := range listed(text) {
		nsapi, err := names(nil).code(item, lastNSAPI)
		if err != nil {
			return nil, err
		}
		set |= 1 << nsapi
	}
	return binary.LittleEndian.AppendUint16(nil, set), nil
}
