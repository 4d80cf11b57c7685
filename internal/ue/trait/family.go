package trait

import (
	"fmt"
	"strings"
)

// Misreading is what a fault of a family does to a message from the network.
type Misreading struct {
	Message string
	// Field is the one that goes unread. Without one, the whole message does.
	Field string
	// Cause, if set, is instead the only thing misread: it is taken for Other.
	Cause, Other int
}

// Mistiming is what a fault of a family does to a timer of MM or GMM.
type Mistiming struct {
	Timer  string
	Factor float64
}

const networkFailure = 17

// Misreadings is a family of faults, named like takes-attach-reject-12-for-17 and ignores-t3302-in-attach-reject.
var Misreadings = func() map[Fault]Misreading {
	all := map[Fault]Misreading{}
	takes := func(message string, other int, causes ...int) {
		for _, cause := range causes {
			f := named("takes %s %d for %d", message, cause, other)
			all[fault(f, fmt.Sprintf("takes cause %d in %s for cause %d", cause, message, other))] = Misreading{Message: message, Cause: cause, Other: other}
		}
	}
	takes("LOCATION UPDATING REJECT", networkFailure, 2, 3, 6, 11, 12, 13, 15, 22, 48)
	takes("LOCATION UPDATING REJECT", 12, 11, 13, 15)
	takes("LOCATION UPDATING REJECT", 15, 25)
	takes("CM SERVICE REJECT", networkFailure, 4, 6, 22)
	takes("CM SERVICE REJECT", 4, 32)
	takes("ABORT", networkFailure, 6)
	takes("ATTACH REJECT", networkFailure, 3, 6, 7, 11, 12, 13, 14, 15, 22, 48)
	takes("ATTACH REJECT", 15, 25)
	takes("ATTACH REJECT", 7, 8)
	takes("ATTACH REJECT", 8, 7, 14)
	takes("ATTACH ACCEPT", networkFailure, 2, 22)
	takes("ATTACH ACCEPT", 2, 16, networkFailure)
	takes("ROUTING AREA UPDATE REJECT", networkFailure, 3, 6, 7, 11, 12, 13, 14, 15, 22, 48)
	takes("ROUTING AREA UPDATE REJECT", 15, 25)
	takes("ROUTING AREA UPDATE REJECT", 7, 8)
	takes("ROUTING AREA UPDATE REJECT", 8, 7, 14)
	takes("ROUTING AREA UPDATE REJECT", 9, 10)
	takes("ROUTING AREA UPDATE REJECT", 10, 9)
	takes("ROUTING AREA UPDATE REJECT", 12, 13, 15)
	takes("ROUTING AREA UPDATE ACCEPT", networkFailure, 2, 22)
	takes("ROUTING AREA UPDATE ACCEPT", 2, 16, networkFailure)
	takes("SERVICE REJECT", networkFailure, 6, 10, 11, 12, 13, 15, 22, 40)
	takes("SERVICE REJECT", 7, 8)
	takes("DETACH REQUEST", networkFailure, 2, 3, 6, 7, 11, 12, 13, 14, 15)
	takes("DETACH REQUEST", 7, 8)
	takes("DETACH REQUEST", 8, 7)

	ignores := func(message string, fields ...string) {
		for _, field := range fields {
			f := named("ignores %s in %s", field, message)
			all[fault(f, fmt.Sprintf("does not read the field %s of %s", field, message))] = Misreading{Message: message, Field: field}
		}
		if len(fields) == 0 {
			all[fault(named("ignores %s", message), "does not act on "+message)] = Misreading{Message: message}
		}
	}
	ignores("AUTHENTICATION REJECT")
	ignores("AUTHENTICATION AND CIPHERING REJECT")
	ignores("LOCATION UPDATING ACCEPT", "equivalent-plmns")
	ignores("ATTACH ACCEPT", "equivalent-plmns")
	ignores("ATTACH REJECT", "t3302")
	ignores("ROUTING AREA UPDATE ACCEPT", "tmsi", "equivalent-plmns", "pdp-context-status")
	ignores("ROUTING AREA UPDATE REJECT", "t3302")
	ignores("P-TMSI REALLOCATION COMMAND", "p-tmsi-signature")
	return all
}()

// Mistimings is a family of faults, named like short-t3211 and long-t3211.
var Mistimings = func() map[Fault]Mistiming {
	all := map[Fault]Mistiming{}
	for timer := range strings.FieldsSeq("T3210 T3211 T3212 T3214 T3240 T3246 T3302 T3310 T3311 T3312 T3318 T3321 T3330 T3346") {
		all[fault(named("short %s", timer), "runs "+timer+" for half its time")] = Mistiming{timer, 0.5}
	}
	for timer := range strings.FieldsSeq("T3210 T3211 T3212 T3214 T3216 T3240 T3246 T3302 T3310 T3311 T3312 T3317 T3318 T3320 T3321 T3330 T3340 T3346") {
		all[fault(named("long %s", timer), "runs "+timer+" for twice its time")] = Mistiming{timer, 2}
	}
	return all
}()

func named(format string, args ...any) Fault {
	return Fault(strings.ReplaceAll(strings.ToLower(fmt.Sprintf(format, args...)), " ", "-"))
}
