format: 1
id: incoming-call-incompatible
title: A call with a bearer that the handset does not have is refused with cause 88
clauses: [TS 24.008 5.2.2.2]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: answer-cs-paging}
  - {step: 2, do: secure}
  # Synchronous data at 1.2 kbit/s with X.31 flag stuffing, which is no service of UMTS.
  - {step: 3, send: SETUP, with: {bearer-capability: a1b89120124380}}
  - {step: 4, expect: RELEASE COMPLETE, with: {cause: 88}}
  - {step: 5, use: call-is-gone}
