format: 1
id: service-reject-all-services-not-allowed
title: Service reject 8 ends CS service as well
clauses: [TS 24.008 4.7.13.4]
requires: [ps, cs, later-causes]
given: attached
steps:
  - {step: 1, use: reject-service, with: {cause: 8}}
  - {step: 2, handset: dial, with: "5550123"}
  - {step: 3, silence: 30s, strict: true}
  - {step: 4, use: power-cycle}
  - {step: 5, expect: ATTACH REQUEST, with: {mobile-identity: IMSI, cksn: no-key}}
  - {step: 6, use: complete-attach}
postamble: [{use: restart}]
