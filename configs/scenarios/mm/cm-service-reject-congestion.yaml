format: 1
id: cm-service-reject-congestion
title: An unprotected CM service reject 22 starts a T3246 of the handset's own, and paging ends it
clauses: [TS 24.008 4.5.1.1, TS 24.008 4.5.1.2, TS 24.008 4.1.1.7]
requires: [cs, later-causes]
given: cs-attached
steps:
  - {step: 1, handset: dial, with: "5550123"}
  - {step: 2, expect: CM SERVICE REQUEST}
  - {step: 3, send: CM SERVICE REJECT, with: {cause: 22, t3246: 10s}}
  - {step: 3, do: release}
  - {step: 4, silence: 20s, domain: cs} # The value counts for nothing: the handset draws 15 to 30 min.
  - {step: 5, handset: dial, with: "5550123"}
  - {step: 6, silence: 15s, domain: cs}
  - {step: 6, handset: hang-up}
  - {step: 7, use: answer-cs-paging}
  - {step: 7, do: secure}
  - {step: 7, do: release}
  - {step: 8, use: call-refused}
postamble: [{page: TMSI-1, domain: cs}, {wait: 5s}, {use: restart}] # T3246 outlasts a power cycle, but not a page.
