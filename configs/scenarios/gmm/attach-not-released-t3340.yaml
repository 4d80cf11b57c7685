format: 1
id: attach-not-released-t3340
title: A connection that the network keeps after an attach without follow-on is given up after T3340
clauses: [TS 24.008 4.7.1.9]
requires: [ps, later-causes]
cells: {A: {att: false}}
given: p-tmsi-1
steps:
  - {step: 1, handset: power-on}
  - {step: 2, expect: ATTACH REQUEST}
  - {step: 3, do: secure}
  - {step: 4, send: ATTACH ACCEPT, with: {follow-on-proceed: false}}
  # 10 s, with 10 % and 5 s more. A handset with nothing to send is free to go dormant earlier.
  - {step: 5, expect: SIGNALLING CONNECTION RELEASE INDICATION, domain: ps, within: 16s}
  - {step: 6, do: release}
  - {step: 7, use: answer-paging}
