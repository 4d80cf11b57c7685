format: 1
id: incoming-call-without-bearer
title: The handset names the bearer of a call that is offered without one
clauses: [TS 24.008 5.2.2.3.1, TS 24.008 9.3.2.2]
requires: [cs, mode-a]
passes: [A]
given: cs-attached
steps:
  - {step: 1, use: answer-cs-paging}
  - {step: 2, do: secure}
  - {step: 3, send: SETUP, with: {bearer-capability: absent}}
  - {step: 4, expect: CALL CONFIRMED, with: {bearer-capability: any}}
  - {step: 5, expect: ALERTING}
  - {step: 6, use: call-disconnected}
