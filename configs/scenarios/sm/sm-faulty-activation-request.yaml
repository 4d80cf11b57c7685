format: 1
id: sm-faulty-activation-request
title: A request for a context that lacks its address is refused with cause 96
clauses: [TS 24.008 8.5.5, TS 24.008 6.1.3.1.4]
requires: [ps]
given: attached
steps:
  - {step: 1, use: answer-paging}
  - {step: 2, do: secure}
  - {step: 3, send-octets: 2a 44}
  - step: 4
    either:
      - - {expect: REQUEST PDP CONTEXT ACTIVATION REJECT, with: {ti: 2, ti-flag: true, cause: 96}}
      - - {expect: SM STATUS, with: {ti: 2, cause: 97}} # A handset need not know the message.
