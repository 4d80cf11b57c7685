package trait

// The faults of identities (TS 24.008 clauses 4.3.1, 4.3.3, 4.4.4.6 and 4.7.1).
var (
	WrongLAIAtUpdate         = fault("wrong-lai-at-update", "gives the new location area as the old one")
	ForgetsTMSI              = fault("forgets-tmsi", "deletes its TMSI when an accept brings no new one")
	IgnoresTMSIDeletion      = fault("ignores-tmsi-deletion", "keeps its TMSI when an accept brings the IMSI")
	IgnoresReallocatedTMSI   = fault("ignores-reallocated-tmsi", "acknowledges TMSI REALLOCATION COMMAND and keeps the old TMSI")
	UpdatesWithDeletedTMSI   = fault("updates-with-deleted-tmsi", "updates its location with a TMSI that it should have deleted")
	AttachesWithDeletedPTMSI = fault("attaches-with-deleted-p-tmsi", "attaches with a P-TMSI that it should have deleted")
	GivesIMSIForTMSI         = fault("gives-imsi-for-tmsi", "gives its IMSI when MM asks for its TMSI")
	IgnoresIMSIPaging        = fault("ignores-imsi-paging", "stays attached when the PS domain pages its IMSI")
)

// The faults of when and how to register (clauses 4.1.1.2, 4.4, 4.7.1.6, 4.7.2 and 4.7.5).
var (
	UpdatesLocationWithRoutingArea = fault("updates-location-with-routing-area", "makes a location update beside every routing area update")
	IgnoresATTFlag                 = fault("ignores-att-flag", "does IMSI attach and detach in a cell that does not ask for them")
	KeepsT3212Running              = fault("keeps-t3212-running", "lets T3212 run on through MM signalling")
	IgnoresNewT3212                = fault("ignores-new-t3212", "lets T3212 run on when the broadcast value changes")
	IgnoresDeactivatedT3312        = fault("ignores-deactivated-t3312", "keeps the earlier T3312 when an accept deactivates the timer")
	SkipsUpdateWithoutCoverage     = fault("skips-update-without-coverage", "leaves out a periodic update that falls due without a cell")
	RunsT3212InModeI               = fault("runs-t3212-in-mode-i", "makes periodic location updates although a combined attach has succeeded")
	IgnoresModeII                  = fault("ignores-mode-ii", "makes no location update when it leaves network operation mode I")
	CombinesWithoutIMSIAttach      = fault("combines-without-imsi-attach", "never asks for IMSI attach in a combined update")
	IgnoresDirectedRelease         = fault("ignores-directed-release", "makes no update after a release for directed re-establishment")
	NoAttachAfterLateCoverage      = fault("no-attach-after-late-coverage", "does not attach if its first search for a cell has failed")
	NoUpdateForCall                = fault("no-update-for-call", "refuses a call between failed location updates, instead of trying again")
	CallsInLimitedService          = fault("calls-in-limited-service", "asks for an ordinary call in a forbidden area")
	ForgetsCongestion              = fault("forgets-congestion", "stops T3246 and T3346 at power-off")
)

// The faults of attempts that fail, and of procedures that cross (clauses 4.4.4.9, 4.7.3.1.5, 4.7.4.1.4, 4.7.5.1.5 and 4.7.13.5).
var (
	NeverCountsAttempts             = fault("never-counts-attempts", "goes on trying to register, however often that has failed")
	NeverResetsAttempts             = fault("never-resets-attempts", "counts failed attempts on into a new area")
	RepeatsRequestsForever          = fault("repeats-requests-forever", "repeats an unanswered GMM request more than four times")
	NoRetryAfterLostConnection      = fault("no-retry-after-lost-connection", "does not try again when a registration has lost its connection")
	NoFallbackToMM                  = fault("no-fallback-to-mm", "makes no location update when its combined procedures have failed")
	RepeatsLostDetach               = fault("repeats-lost-detach", "detaches again when its detach has lost its connection")
	SlowRestartInNewArea            = fault("slow-restart-in-new-area", "waits for T3310 or T3330 when it changes routing area during a request")
	NoDetachDuringProcedure         = fault("no-detach-during-procedure", "switches off without a detach while a request of its own is open")
	IgnoresCrossingDetach           = fault("ignores-crossing-detach", "ignores the network's DETACH REQUEST while a request of its own is open")
	AcceptsDetachDuringAttach       = fault("accepts-detach-during-attach", "answers a detach with re-attach while it attaches")
	AcceptsCrossingPTMSI            = fault("accepts-crossing-p-tmsi", "acknowledges a P-TMSI reallocation during an update or a detach")
	HeedsCauseOfReattach            = fault("heeds-cause-of-re-attach", "acts on the cause of a detach with re-attach")
	AcceptsIMSIDetachDuringUpdate   = fault("accepts-imsi-detach-during-update", "answers an IMSI detach while it updates its routing area")
	GivesUpDetachInNewArea          = fault("gives-up-detach-in-new-area", "detaches locally when it changes routing area during a detach")
	DetachesAfterLostServiceRequest = fault("detaches-after-lost-service-request", "takes itself to be detached when a service request has lost its connection")
	NoCMServiceAbort                = fault("no-cm-service-abort", "does not withdraw the request for a call that the user has given up")
)

// The faults of the lists of networks and areas (clauses 4.1.1.9 and 4.4.1, and TS 23.122).
var (
	ForgetsForbiddenAreas = fault("forgets-forbidden-areas", "empties its forbidden location areas once it is registered elsewhere")
	KeepsForbiddenAreas   = fault("keeps-forbidden-areas", "keeps its forbidden location areas over a power cycle")
	ForgetsForbiddenPLMNs = fault("forgets-forbidden-plmns", "empties its forbidden networks at power-off")
	KeepsForbiddenPLMN    = fault("keeps-forbidden-plmn", "leaves a network forbidden although it has registered there by manual selection")
	KeepsEquivalentPLMNs  = fault("keeps-equivalent-plmns", "keeps its equivalent networks when an attach accept lists none")
	LeavesChosenNetwork   = fault("leaves-chosen-network", "selects networks automatically in manual mode")
)

// The faults of authentication and integrity protection (clauses 4.1.1.1.1, 4.3.2 and 4.7.7).
var (
	WrongCSRES                = fault("wrong-cs-res", "answers the CS domain's challenge with a wrong RES")
	WrongCKSNInPagingResponse = fault("wrong-cksn-in-paging-response", "gives a wrong key sequence number when it answers CS paging")
	WrongReferenceNumber      = fault("wrong-reference-number", "does not repeat the reference number of a PS challenge")
	OmitsIMEISV               = fault("omits-imeisv", "leaves out the IMEISV that a PS challenge asks for")
	AnswersFalseChallenge     = fault("answers-false-challenge", "responds to a challenge with a wrong MAC")
	AnswersGSMChallenge       = fault("answers-gsm-challenge", "responds to a challenge without an AUTN")
	WrongAUTS                 = fault("wrong-auts", "reports a synch failure with a wrong MAC-S")
	NeverCountsFailures       = fault("never-counts-failures", "stays in a cell however many of its challenges fail")
	DiscardsPeriodicAccept    = fault("discards-periodic-accept", "discards the accept of a periodic update if it is not integrity protected")
	KeepsOldKeys              = fault("keeps-old-keys", "does not take new keys into use on a connection that has had others")
)

// The faults of error handling (clauses 4.6 and 8).
var (
	NoStatus96             = fault("no-status-96", "sends no MM or GMM STATUS for invalid mandatory information")
	NoStatus97             = fault("no-status-97", "sends no MM or GMM STATUS for a message of an unknown type")
	NoStatus98             = fault("no-status-98", "sends no MM or GMM STATUS for a message that does not fit its state")
	NoStatus100            = fault("no-status-100", "sends no GMM STATUS for a missing conditional element")
	AnswersMMStatus        = fault("answers-mm-status", "answers MM STATUS with one of its own")
	AnswersGMMStatus       = fault("answers-gmm-status", "answers GMM STATUS with one of its own")
	ObjectsToInformation   = fault("objects-to-information", "takes MM and GMM INFORMATION not to fit its state")
	AnswersShortMessage    = fault("answers-short-message", "takes a message of one octet for one of an unknown type")
	RefusesUnknownElements = fault("refuses-unknown-elements", "takes every unknown element to be one that it must understand")
	TakesLastRepetition    = fault("takes-last-repetition", "takes the last of two P-TMSIs in one message")
	TakesLateIdentity      = fault("takes-late-identity", "takes a TMSI that comes after follow-on proceed, out of sequence")
)
