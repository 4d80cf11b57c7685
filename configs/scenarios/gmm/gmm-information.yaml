format: 1
id: gmm-information
title: GMM INFORMATION is taken in silence, or refused as not implemented
clauses: [TS 24.008 4.7.12]
requires: [ps]
given: attached
steps:
  - {step: 1, use: answer-paging}
  - {step: 2, do: secure}
  # The name is "Test". There is no time or zone, which a handset might keep.
  - {step: 3, send: GMM INFORMATION, with: {full-name-for-network: 84d4f29c0e}}
  - {step: 4, expect: GMM STATUS, with: {cause: 97}, optional: true}
  - {step: 5, do: release}
  - {step: 6, use: answer-paging}
