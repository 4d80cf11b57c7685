package rrc_test

import (
	"cmp"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/umtslab/umtslab/rrc"
)

// set applies assignments of the form name=text.
func set(t *testing.T, m *rrc.Message, assignments ...string) {
	t.Helper()
	for _, assignment := range assignments {
		name, text, _ := strings.Cut(assignment, "=")
		if err := m.Set(name, text); err != nil {
			t.Fatal(err)
		}
	}
}

func fields(m *rrc.Message) string {
	var all []string
	for path, text := range m.Fields() {
		all = append(all, path+"="+text)
	}
	return strings.Join(all, " ")
}

func TestSetMakesTheKnownRequest(t *testing.T) {
	m := must(rrc.New("RRC CONNECTION REQUEST"))
	_, _, err := m.Encode()
	wantError(t, err, "RRC CONNECTION REQUEST lacks initialUE-Identity, establishmentCause, protocolErrorIndicator")
	set(t, m, "imsi=001010123456789", "Establishment Cause=Registration", "protocol-error-indicator=no-error")
	if data, bits := encode(t, m); hex.EncodeToString(data) != request || bits != 78 {
		t.Errorf("%x, %d bits", data, bits)
	}
}

func TestSetChoosesItsPath(t *testing.T) {
	for _, c := range []struct{ message, assignments, want string }{
		{"RRC CONNECTION RELEASE", "release-cause=normal-event", "r3.rrcConnectionRelease-r3.releaseCause=normalEvent"},
		{"RRC CONNECTION RELEASE", "r4.n-308=1 release-cause=congestion",
			"later-than-r3.criticalExtensions.r4.rrcConnectionRelease-r4.n-308=1 later-than-r3.criticalExtensions.r4.rrcConnectionRelease-r4.releaseCause=congestion"},
		{"RRC CONNECTION REQUEST", "imsi=001010 initial-ue-identity.p-tmsi=C0000001 lac=0x1",
			"initialUE-Identity.p-TMSI-and-RAI.p-TMSI=0xc0000001 initialUE-Identity.p-TMSI-and-RAI.rai.lai.lac=0x0001"},
		{"RRC CONNECTION REQUEST", "mnc=01 initial-ue-identity=tmsi-and-lai", "initialUE-Identity.tmsi-and-LAI.lai.plmn-Identity.mnc=01"},
		{"PAGING TYPE 1", "paging-record-list.1.cn-domain-identity=cs-domain", "pagingRecordList.1.cn-Identity.cn-DomainIdentity=cs-domain"},
		{"SysInfoType7", "ul-interference=-070", "modeSpecificInfo.fdd.ul-Interference=-70"},
		{"MasterInformationBlock", "mcc=001", "plmn-Type.gsm-MAP.plmn-Identity.mcc=001"},
		{"RRC STATUS", "rrc-message-sequence-number=0xf", "integrityCheckInfo.rrc-MessageSequenceNumber=15"},
	} {
		m := must(rrc.New(c.message))
		if set(t, m, strings.Fields(c.assignments)...); fields(m) != c.want {
			t.Errorf("%s gives\n%s, want\n%s", c.assignments, fields(m), c.want)
		}
	}
}

func TestTextIsCanonical(t *testing.T) {
	for _, c := range []struct{ message, field, want, spellings string }{
		{"UPLINK DIRECT TRANSFER", "nas-message", "0x0b01", "0b01|0B 01|0x0B01|'0B01'H"},
		{"INITIAL DIRECT TRANSFER", "routingparameter", "0b0000011111", "0x1f|0000011111|0b00 0001 1111|'0000011111'B"},
		{"RRC CONNECTION REQUEST", "tmsi", "0x0b010101", "0b010101|0xb010101|0b 01 01 01"},
		{"RRC CONNECTION REQUEST", "imei", "00101012345678f", "00101012345678F"},
		{"RRC CONNECTION REQUEST", "mcc", "001", `001| 001|"001"|{ 0, 0, 1 }`},
		{"RRC CONNECTION REQUEST", "initial-ue-identity", "p-TMSI-and-RAI", "p-tmsi-and-rai|p-TMSI-and-RAI : {}"},
		{"CELL UPDATE", "am-rlc-error-indication-rb2-3or4", "true", "TRUE|true"},
		{"SysInfoType7", "tdd", "NULL", "|null"},
	} {
		for text := range strings.SplitSeq(c.spellings, "|") {
			m := must(rrc.New(c.message))
			set(t, m, c.field+"="+text)
			if got, present, err := m.Get(c.field); got != c.want || !present || err != nil {
				t.Errorf("%s=%s reads %q, %v, %v, want %s", c.field, text, got, present, err, c.want)
			}
		}
	}
}

func TestSetErrorsChangeNothing(t *testing.T) {
	for _, c := range []struct{ message, field, text, want string }{
		{"RRC CONNECTION REQUEST", "establishment-case", "", `did you mean "establishmentCause"?`},
		{"RRC CONNECTION REQUEST", "establishment-cause", "registraton", `did you mean "registration"?`},
		{"RRC CONNECTION REQUEST", "initial-ue-identity", "imsy", `did you mean "imsi"?`},
		{"RRC CONNECTION REQUEST", "imsi", "00101012345678a", "is not a string of 6 to 21 digits"},
		{"RRC CONNECTION REQUEST", "lac", "132", "is not a string of 16 bits; write hex as"},
		{"RRC CONNECTION REQUEST", "lac", "0x10000", "does not fit in 16 bits"},
		{"RRC CONNECTION REQUEST", "imsi.lac", "", "do not nest"},
		{"RRC CONNECTION REQUEST", "message", "cellUpdate", "unknown field"},
		{"RRC CONNECTION REQUEST", "", "", "unknown field"},
		{"RRC CONNECTION RELEASE", "n-308", "9", "9 is outside the range 1..8"},
		{"PAGING TYPE 1", "paging-record-list.8.paging-cause", "", "beyond its list"},
		{"SysInfoType1", "t-312", "1", "is ambiguous: it could be ue-ConnTimersAndConstants.t-312 or ue-IdleTimersAndConstants.t-312"},
	} {
		m := must(rrc.New(c.message))
		if wantError(t, m.Set(c.field, c.text), c.want); fields(m) != "" {
			t.Errorf("%s left %s", c.field, fields(m))
		}
	}
	m := must(rrc.New("UPLINK DIRECT TRANSFER"))
	wantError(t, m.SetInt("nas-Message", 1), "a number does not suit a string of 1 to 4095 octets")
	wantError(t, m.SetInt("messageAuthenticationCode", -1), "does not fit")
	wantError(t, m.SetBytes("nas-Message", nil), "0 bits do not make")
	wantError(t, m.SetBytes("cn-DomainIdentity", []byte{1}), "a string does not suit an enumeration")
}

func TestGetTellsAbsentFromUnknown(t *testing.T) {
	m := must(rrc.Decode(rrc.ULCCCH, unhex(request)))
	for _, name := range []string{"p-tmsi", "access-stratum-release-indicator", "integrity-check-info"} {
		if _, present, err := m.Get(name); present || err != nil {
			t.Errorf("%s: present %v, %v", name, present, err)
		}
	}
	_, _, err := m.Get("release-cause")
	wantError(t, err, "unknown field")
}

func TestRemove(t *testing.T) {
	m := must(rrc.New("PAGING TYPE 1"))
	set(t, m, "0.cn-domain-identity=cs-domain", "1.cn-domain-identity=ps-domain", "mib-value-tag=2")
	clone := m.Clone()
	for _, step := range [][2]string{
		{"paging-record-list.0", "pagingRecordList.0.cn-Identity.cn-DomainIdentity=ps-domain bcch-ModificationInfo.mib-ValueTag=2"},
		{"cn-identity", "bcch-ModificationInfo.mib-ValueTag=2"},
		{"paging-cause", "bcch-ModificationInfo.mib-ValueTag=2"},
		{"bcch-modification-info", ""},
	} {
		if err := m.Remove(step[0]); err != nil || fields(m) != step[1] {
			t.Errorf("without %s: %s, %v", step[0], fields(m), err)
		}
	}
	if len(maps.Collect(clone.Fields())) != 3 {
		t.Errorf("the clone became %v", clone)
	}
}

// checkUsable checks that a message in any state can be shown, and that it decodes if it encodes.
func checkUsable(t *testing.T, m *rrc.Message) {
	if _, err := json.Marshal(m); err != nil || m.Clone().String() != m.String() || fields(m) != fields(m.Clone()) {
		t.Fatalf("%s cannot be shown or copied: %v", m.Name(), err)
	}
	if data, _, err := m.Encode(); err == nil {
		if _, err := rrc.Decode(cmp.Or(string(m.Channel()), m.Type()), data); err != nil {
			t.Fatalf("%v does not decode: %v", m, err)
		}
	}
}

func FuzzSet(f *testing.F) {
	messages := rrc.RandomMessages(5, 1)
	for i, m := range messages {
		leaves := maps.Collect(m.Fields())
		if paths := slices.Sorted(maps.Keys(leaves)); len(paths) > 0 {
			path := paths[len(paths)/2]
			f.Add(uint8(i), i%2 == 0, path[strings.LastIndex(path, ".")+1:], leaves[path])
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, blank bool, name, text string) {
		m := messages[int(which)%len(messages)].Clone()
		if blank {
			m = must(rrc.New(m.Type()))
		}
		before := m.String()
		if err := m.Set(name, text); err != nil {
			if m.String() != before {
				t.Fatalf("%v, yet the message changed", err)
			}
			return
		}
		checkUsable(t, m)
		if _, present, err := m.Get(name); !present && err == nil {
			t.Fatal("the field that was set is absent")
		}
		if m.Remove(name) == nil {
			checkUsable(t, m)
		}
	})
}

func BenchmarkSetInBlankMessage(b *testing.B) {
	for b.Loop() {
		if err := must(rrc.New("RADIO BEARER SETUP")).Set("rrc-state-indicator", "cell-dch"); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkAt(b *testing.B) {
	m := must(rrc.Decode(rrc.ULCCCH, unhex(request)))
	for b.Loop() {
		m.At("imsi")
	}
}

func TestSchemaNamesFieldsThatExist(t *testing.T) {
	m, err := rrc.New("RRC CONNECTION REQUEST")
	if err != nil {
		t.Fatal(err)
	}
	forms := maps.Collect(m.Schema())
	for name := range forms {
		if _, _, err := m.Get(name); err != nil {
			t.Error(err)
		}
	}
	for name, want := range map[string]string{
		"protocolErrorIndicator":                    "noError, errorOccurred",
		"initialUE-Identity.imsi":                   "a string of 6 to 21 digits",
		"initialUE-Identity.p-TMSI-and-RAI.rai.lai": "a SEQUENCE, like lai",
		"measuredResultsOnRACH":                     "a SEQUENCE; optional",
	} {
		if forms[name] != want {
			t.Errorf("%s takes %q, want %q", name, forms[name], want)
		}
	}
}
