format: 1
id: outgoing-call-t303
title: An unanswered SETUP is cleared after T303
clauses: [TS 24.008 5.2.1.1, TS 24.008 11.3]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, handset: dial, with: "5550123"}
  - {step: 2, expect: CM SERVICE REQUEST, answer: true}
  - {step: 3, expect: SETUP}
  # T303 is 30 s from the CM SERVICE REQUEST, and the tolerance 10 %. That may wait 4 s for its connection.
  - {step: 4, expect: DISCONNECT, since: 2, after: 23s, within: 33s}
  - {step: 5, use: call-released}
