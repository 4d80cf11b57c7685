format: 1
id: cp-message-too-short
title: A CP message without a type is ignored
clauses: [TS 24.011 9.2.1]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: sms-submitted}
  - {step: 2, send: CP-ACK}
  - {step: 3, send-octets: "09", in-transaction: true}
  - {step: 4, silence: 3s}
  - {step: 5, send: RP-ACK}
  - {step: 6, expect: CP-ACK, with: {ti: $ti}}
