package ue

import (
	"testing"
	"time"

	"github.com/umtslab/umtslab/internal/ue/cc"
	"github.com/umtslab/umtslab/internal/ue/sap"
)

const imei = "imei:490154203237510"

func TestEmergencyCallInEveryServiceState(t *testing.T) {
	rejected := func(cause string) func(*bench) {
		return func(b *bench) {
			b.move(2, 1)
			b.expect("LOCATION UPDATING REQUEST")
			b.down(cs, "0504", cause)
			b.release()
		}
	}
	for name, c := range map[string]struct {
		enter            func(*bench)
		number, identity string
	}{
		"normal service":       {func(*bench) {}, "112", "tmsi:00000001"},
		"attempting to update": {rejected("11"), "911", imsi},
		"limited service":      {rejected("0f"), "112", imsi},
		"congestion":           {rejected("16 360121"), "112", imsi},
		"invalid USIM":         {rejected("03"), "112", imei},
		"no USIM":              {(*bench).removeUSIM, "999", imei},
	} {
		t.Run(name, func(t *testing.T) {
			b := newBench(t).updated()
			c.enter(b)
			b.at("D"+c.number+";", "OK")
			b.expect("CM SERVICE REQUEST", "rrc=emergencyCall", "service-type=emergency-call", "mobile-identity="+c.identity)
			// None of this has integrity protection.
			b.down(cs, "0521")
			b.expect("EMERGENCY SETUP", "bearer-capability=a0")
			b.down(cs, "8307")
			b.expect("CONNECT ACKNOWLEDGE")
			b.down(cs, cpData("09", greeting))
			b.inState(cc.Active)
		})
	}
}

func (b *bench) removeUSIM() {
	b.Helper()
	b.write("AT^USIM=0\r")
	b.expect("IMSI DETACH INDICATION")
	b.release()
	b.said("OK")
}

func TestWithoutUSIM(t *testing.T) {
	b := newBench(t).updated()
	b.removeUSIM()
	b.at("D5550100;", "NO CARRIER")
	b.at("D112;", "OK")
	b.expect("CM SERVICE REQUEST", "cksn=no-key")
	if b.identities != (sap.Identities{IMEI: "490154203237510"}) || b.keys[cs].Valid {
		t.Errorf("the access stratum has the identities %+v, and keys: %t", b.identities, b.keys[cs].Valid)
	}
	b.down(cs, "0518 01")
	b.expect("MM IDENTITY RESPONSE", "mobile-identity=none")
	b.down(cs, "0522 05")
	b.said("NO CARRIER")
	if b.release(); b.on {
		t.Error("the radio is still on")
	}
	b.at("^USIM=1", "OK")
	b.expect("LOCATION UPDATING REQUEST", "mobile-identity=tmsi:00000001")
}

func TestBarredEmergencyCallIsNotRepeated(t *testing.T) {
	b := newBench(t).updated()
	b.barred = true
	b.at("D112;", "OK|NO CARRIER")
}

func TestEmergencyCallOutlastsAFalseChallenge(t *testing.T) {
	b := newBench(t).updated()
	b.at("D112;", "OK")
	b.expect("CM SERVICE REQUEST")
	b.challenge(cs, b.forged())
	b.expect("AUTHENTICATION FAILURE")
	if b.silence(25 * time.Second); b.bars != 0 {
		t.Error("the cell is barred")
	}
}
