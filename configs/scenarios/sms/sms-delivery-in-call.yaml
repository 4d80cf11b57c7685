format: 1
id: sms-delivery-in-call
title: A message is taken during a call, which goes on
clauses: [TS 24.011 5.3.2.1, TS 24.008 4.5.1.3.1]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, use: sms-delivered}
  - {step: 2, send: CP-ACK}
  - {step: 3, use: call-state}
  - {step: 4, speech: 1s}
  - {step: 5, use: call-disconnected}
