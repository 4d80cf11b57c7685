format: 1
id: incoming-call-while-busy
title: A second call is refused, or left waiting, with cause 17
clauses: [TS 24.008 5.2.2.3.1]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, send: SETUP, with: {ti: 1}}
  - step: 2
    either:
      - - {expect: RELEASE COMPLETE, with: {ti: 1, cause: 17}}
      - - {expect: CALL CONFIRMED, with: {ti: 1, cause: 17}}
        - {expect: ALERTING, with: {ti: 1}}
        - {use: call-disconnected}
  - {step: 3, send: STATUS ENQUIRY, with: {ti: 0}}
  - {step: 4, expect: STATUS, with: {ti: 0, call-state: active}}
  - {step: 5, use: call-disconnected}
