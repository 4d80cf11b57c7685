format: 1
id: service-request-connection-lost
title: A service request that loses its connection is given up, and the handset stays attached
clauses: [TS 24.008 4.7.13.5]
requires: [ps]
given: attached
steps:
  - {step: 1, use: answer-paging}
  - {step: 2, do: release}
  - {step: 3, silence: 20s}
  - {step: 4, use: answer-paging}
