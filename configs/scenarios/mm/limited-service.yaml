format: 1
id: limited-service
title: In a forbidden location area the handset makes no call, and no IMSI detach
clauses: [TS 24.008 4.2.2.3, TS 24.008 4.2.3, TS 23.122 3.5]
requires: [cs]
given: tmsi-1
steps:
  - {step: 1, use: reject-location-update, with: {cause: 15}}
  - {step: 2, handset: dial, with: "5550123"}
  - {step: 3, silence: 20s, domain: cs}
  - {step: 4, handset: power-off}
  - {step: 5, silence: 10s, domain: cs}
postamble: [{handset: power-on}, {use: restart}]
