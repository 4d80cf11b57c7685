format: 1
id: cp-unforeseen-message
title: A second CP-ACK gets CP-ERROR 98
clauses: [TS 24.011 9.2.3]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: sms-submitted}
  - {step: 2, send: CP-ACK}
  - {step: 3, send: CP-ACK}
  - {step: 4, expect: CP-ERROR, with: {ti: $ti, cause: 98}}
