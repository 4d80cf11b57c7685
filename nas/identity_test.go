package nas_test

import (
	"encoding/json"
	"testing"

	"github.com/umtslab/umtslab/nas"
)

// checkText reads typed as JSON does, and expects canonical when writing.
func checkText[T comparable](t *testing.T, typed string, want T, canonical string) {
	t.Helper()
	var got T
	if err := json.Unmarshal([]byte(`"`+typed+`"`), &got); err != nil || got != want {
		t.Errorf("%q reads %#v, %v, want %#v", typed, got, err, want)
	}
	if text, err := json.Marshal(want); string(text) != `"`+canonical+`"` {
		t.Errorf("%#v is written %s, %v, want %q", want, text, err, canonical)
	}
}

func TestIdentityText(t *testing.T) {
	const imsi, imei = "001010123456789", "001010123456780"
	lai := nas.LAI{PLMN: nas.PLMN{MCC: "001", MNC: "01"}, LAC: 0x0a0b}
	checkText(t, "001 01 0123456789", nas.IMSI(imsi), imsi)
	checkText(t, "IMSI:"+imsi, nas.IMSI(imsi).Identity(), "imsi:"+imsi)
	checkText(t, "imei:"+imei, nas.IMEI(imei), imei)
	checkText(t, imei+"1", nas.IMEI(imei+"1"), imei+"1")
	checkText(t, "imeisv:"+imei+"1", nas.IMEI(imei+"1").Identity(), "imeisv:"+imei+"1")
	checkText(t, "0xC0000001", nas.TMSI(0xc0000001), "c0000001")
	checkText(t, "00000001", nas.TMSI(1).Identity(), "tmsi:00000001")
	checkText(t, "No identity", nas.Identity{}, "none")
	checkText(t, "00 0A 0B", nas.Signature(0x0a0b), "000a0b")
	checkText(t, "001-001", nas.PLMN{MCC: "001", MNC: "001"}, "001-001")
	checkText(t, "001-01-0A0B", lai, "001-01-0a0b")
	checkText(t, "001-01-0a0b-FF", nas.RAI{LAI: lai, RAC: 0xff}, "001-01-0a0b-ff")
	checkText(t, "PS", nas.GMM.Domain(), "ps")
	checkText(t, "cs", nas.CC.Domain(), "cs")
}

func failure[T any](_ T, err error) error { return err }

func TestBadIdentities(t *testing.T) {
	checkError(t, failure(nas.ParseIMSI("0010101234567890")), "6 to 15 decimal digits")
	checkError(t, failure(nas.ParseIMSI("tmsi:c0000001")), "not an IMSI")
	checkError(t, failure(nas.ParseIMEI("123")), "not an IMEI")
	checkError(t, failure(nas.ParseTMSI("imsi:001010123456789")), "8 hex digits")
	checkError(t, failure(nas.ParseIdentity("imso:001010123456789")), `did you mean "imsi"`)
	checkError(t, failure(nas.ParseSignature("0a0b")), "6 hex digits")
	checkError(t, failure(nas.ParsePLMN("0011")), "such as 001-01")
	checkError(t, failure(nas.ParseLAI("001-01-0001-01")), "such as 001-01-0001")
	checkError(t, failure(nas.ParseDomain("packet")), "the choices are cs, ps")
}

func TestDeletedAreasAreNotValid(t *testing.T) {
	for text, want := range map[string]bool{"001-01-0001": true, "001-01-fffe": false, "001-01-0000": false, "fff-ff-0001": false} {
		if lai, err := nas.ParseLAI(text); err != nil || lai.Valid() != want {
			t.Errorf("%s: valid is %t, %v", text, lai.Valid(), err)
		}
	}
}
