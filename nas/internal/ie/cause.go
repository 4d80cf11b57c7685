package ie

import "maps"

const (
	normalCallClearing       = 16
	protocolErrorUnspecified = 111
	notCompatibleWithSMS     = "message not compatible with short message protocol state"
)

// Causes.
var (
	// MobilityCause is the reject cause of MM and the GMM cause (TS 24.008
	// 10.5.3.6 and 10.5.5.14), which agree wherever both define a code.
	MobilityCause = cause(8, mobilityCauses)
	// SMCause is 10.5.6.6.
	SMCause = cause(8, smCauses)
	// CCCause is 10.5.4.11.
	CCCause = &Type{
		Blank: []byte{0xe0, extension | normalCallClearing},
		Valid: func(value []byte) bool { return len(value) > afterOctet3(value) },
		Parts: []Part{
			bitsAt(afterOctet3, 7, 1, withProtocolErrors(ccCauses)), location, codingStandard,
			diagnostics(func(value []byte) int { return afterOctet3(value) + 1 }),
		},
	}
	// CPCause is TS 24.011 8.1.4.2.
	CPCause = cause(7, cpCauses)
	// RPCause is TS 24.011 8.2.5.4.
	RPCause = cause(7, rpCauses, diagnostics(fixed(1)))
)

func cause(width int, n names, more ...Part) *Type {
	return &Type{Blank: []byte{protocolErrorUnspecified}, Parts: append([]Part{bits(width, 1, withProtocolErrors(n))}, more...)}
}

func withProtocolErrors(n names) names {
	all := maps.Clone(protocolErrors)
	maps.Copy(all, n)
	return all
}

// diagnostics makes a part of the octets, if any, that end a cause.
func diagnostics(from position) Part {
	return Part{
		Name: ".diagnostics",
		Form: Hex,
		Get: func(value []byte) (string, bool) {
			text, _ := hexPart.Get(value[from(value):])
			return text, text != ""
		},
		Set: func(value []byte, text string) ([]byte, error) {
			octets, err := ParseHex(text)
			return append(value[:from(value)], octets...), err
		},
	}
}

var (
	protocolErrors = names{
		95:  "semantically-incorrect-message",
		96:  "invalid-mandatory-information",
		97:  "message-type-non-existent-or-not-implemented",
		98:  "message-type-not-compatible-with-protocol-state|message-type-not-compatible-with-the-protocol-state",
		99:  "information-element-non-existent-or-not-implemented",
		100: "conditional-ie-error",
		101: "message-not-compatible-with-protocol-state|message-not-compatible-with-the-protocol-state",
		111: "protocol-error-unspecified",
	}
	mobilityCauses = names{
		2:  "imsi-unknown-in-hlr",
		3:  "illegal-ms",
		4:  "imsi-unknown-in-vlr",
		5:  "imei-not-accepted",
		6:  "illegal-me",
		7:  "gprs-services-not-allowed",
		8:  "gprs-services-and-non-gprs-services-not-allowed|gprs-and-non-gprs-services-not-allowed",
		9:  "ms-identity-cannot-be-derived-by-the-network|ms-identity-cannot-be-derived",
		10: "implicitly-detached",
		11: "plmn-not-allowed",
		12: "location-area-not-allowed",
		13: "roaming-not-allowed-in-this-location-area|roaming-not-allowed",
		14: "gprs-services-not-allowed-in-this-plmn",
		15: "no-suitable-cells-in-location-area|no-suitable-cells",
		16: "msc-temporarily-not-reachable",
		17: "network-failure",
		20: "mac-failure",
		21: "synch-failure",
		22: "congestion",
		23: "gsm-authentication-unacceptable",
		25: "not-authorized-for-this-csg",
		28: "sms-provided-via-gprs-in-this-routing-area",
		32: "service-option-not-supported",
		33: "requested-service-option-not-subscribed",
		34: "service-option-temporarily-out-of-order",
		38: "call-cannot-be-identified",
		40: "no-pdp-context-activated",
		48: "retry-upon-entry-into-a-new-cell",
	}
	smCauses = names{
		8:   "operator-determined-barring",
		24:  "mbms-bearer-capabilities-insufficient-for-the-service",
		25:  "llc-or-sndcp-failure|LLC or SNDCP failure (A/Gb mode only)",
		26:  "insufficient-resources",
		27:  "missing-or-unknown-apn",
		28:  "unknown-pdp-address-or-pdp-type",
		29:  "user-authentication-failed",
		30:  "activation-rejected-by-ggsn|activation rejected by GGSN, Serving GW or PDN GW",
		31:  "activation-rejected-unspecified",
		32:  "service-option-not-supported",
		33:  "requested-service-option-not-subscribed",
		34:  "service-option-temporarily-out-of-order",
		35:  "nsapi-already-used",
		36:  "regular-deactivation",
		37:  "qos-not-accepted",
		38:  "network-failure",
		39:  "reactivation-requested",
		40:  "feature-not-supported",
		41:  "semantic-error-in-the-tft-operation",
		42:  "syntactical-error-in-the-tft-operation",
		43:  "unknown-pdp-context",
		44:  "semantic-errors-in-packet-filters",
		45:  "syntactical-errors-in-packet-filters|syntactical error in packet filter(s)",
		46:  "pdp-context-without-tft-already-activated",
		47:  "multicast-group-membership-time-out",
		48:  "request-rejected-bcm-violation|request rejected, Bearer Control Mode violation",
		50:  "pdp-type-ipv4-only-allowed",
		51:  "pdp-type-ipv6-only-allowed",
		52:  "single-address-bearers-only-allowed",
		56:  "collision-with-network-initiated-request",
		57:  "pdp-type-ipv4v6-only-allowed",
		58:  "pdp-type-non-ip-only-allowed",
		60:  "bearer-handling-not-supported",
		65:  "maximum-number-of-pdp-contexts-reached",
		66:  "requested-apn-not-supported-in-current-rat-and-plmn-combination",
		81:  "invalid-transaction-identifier-value",
		112: "apn-restriction-value-incompatible-with-active-pdp-context",
		113: "multiple-accesses-to-a-pdn-connection-not-allowed",
	}
	ccCauses = names{
		1:   "unassigned-number|unassigned (unallocated) number",
		3:   "no-route-to-destination",
		6:   "channel-unacceptable",
		8:   "operator-determined-barring",
		13:  "call-completed-elsewhere",
		16:  "normal-call-clearing",
		17:  "user-busy",
		18:  "no-user-responding",
		19:  "user-alerting-no-answer",
		21:  "call-rejected",
		22:  "number-changed",
		24:  "call-rejected-due-to-feature-at-the-destination",
		25:  "pre-emption",
		26:  "non-selected-user-clearing",
		27:  "destination-out-of-order",
		28:  "invalid-number-format|invalid number format (incomplete number)",
		29:  "facility-rejected",
		30:  "response-to-status-enquiry",
		31:  "normal-unspecified",
		34:  "no-circuit-channel-available",
		38:  "network-out-of-order",
		41:  "temporary-failure",
		42:  "switching-equipment-congestion",
		43:  "access-information-discarded",
		44:  "requested-circuit-channel-not-available",
		47:  "resources-unavailable-unspecified|resource unavailable, unspecified",
		49:  "quality-of-service-unavailable",
		50:  "requested-facility-not-subscribed",
		55:  "incoming-calls-barred-within-the-cug",
		57:  "bearer-capability-not-authorized",
		58:  "bearer-capability-not-presently-available",
		63:  "service-or-option-not-available-unspecified",
		65:  "bearer-service-not-implemented",
		68:  "acm-equal-to-or-greater-than-acmmax",
		69:  "requested-facility-not-implemented",
		70:  "only-restricted-digital-information-bearer-capability-is-available",
		79:  "service-or-option-not-implemented-unspecified",
		81:  "invalid-transaction-identifier-value",
		87:  "user-not-member-of-cug",
		88:  "incompatible-destination",
		91:  "invalid-transit-network-selection",
		102: "recovery-on-timer-expiry",
		127: "interworking-unspecified",
	}
	cpCauses = names{
		17: "network-failure",
		22: "congestion",
		81: "invalid-transaction-identifier-value",
		98: protocolErrors[98] + "|" + notCompatibleWithSMS,
	}
	rpCauses = names{
		1:   "unassigned-number|unassigned (unallocated) number",
		8:   "operator-determined-barring",
		10:  "call-barred",
		21:  "short-message-transfer-rejected",
		22:  "memory-capacity-exceeded",
		27:  "destination-out-of-order|destination out of service",
		28:  "unidentified-subscriber",
		29:  "facility-rejected",
		30:  "unknown-subscriber",
		38:  "network-out-of-order",
		41:  "temporary-failure",
		42:  "congestion",
		47:  "resources-unavailable-unspecified|resource unavailable, unspecified",
		50:  "requested-facility-not-subscribed",
		69:  "requested-facility-not-implemented",
		81:  "invalid-short-message-transfer-reference-value|invalid short message reference value",
		95:  protocolErrors[95] + "|invalid message, unspecified",
		98:  protocolErrors[98] + "|" + notCompatibleWithSMS,
		127: "interworking-unspecified",
	}
)
