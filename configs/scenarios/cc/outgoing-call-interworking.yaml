format: 1
id: outgoing-call-interworking
title: A call that leaves the ISDN proceeds without T310
clauses: [TS 24.008 5.2.1.3, TS 24.008 5.2.1.4.1]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: call-initiated}
  - {step: 2, send: CALL PROCEEDING, with: {progress-indicator: 2}}
  - {step: 3, silence: 35s, domain: cs} # T310 is 30 s.
  - {step: 4, use: call-state, with: {state: mobile-originating-call-proceeding}}
  - {step: 5, use: call-disconnected}
