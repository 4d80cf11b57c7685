format: 1
id: pdp-activation-by-network
title: The network's request for a context is taken up as it was offered, or refused in its transaction
clauses: [TS 24.008 6.1.3.1.2, TS 24.008 6.1.3.1.4]
requires: [ps]
given: attached
steps:
  - {step: 1, use: answer-paging}
  - {step: 2, do: secure}
  - {step: 3, send: REQUEST PDP CONTEXT ACTIVATION, with: {ti: 2, pdp-address: 192.0.2.7, apn: offered}}
  - step: 4
    either:
      - - {expect: ACTIVATE PDP CONTEXT REQUEST, with: {ti: 2, ti-flag: true, pdp-address: 192.0.2.7, apn: offered}}
        - {send: ACTIVATE PDP CONTEXT REJECT, with: {cause: 31}}
      - - {expect: REQUEST PDP CONTEXT ACTIVATION REJECT, with: {ti: 2, ti-flag: true}}
      - - {expect: SM STATUS, with: {ti: 2, cause: 97}}
