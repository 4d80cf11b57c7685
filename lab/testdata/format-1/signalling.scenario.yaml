format: 1
id: stored-signalling
title: Every key of a scenario, and the steps of signalling
suite: stored
clauses: [TS 24.008 4.7.3]
deviations: [It follows no table.]
requires: [ps]
passes: [C, A]
parameters: {identity: P-TMSI-2}
cells:
  A: {level: serving, rai: RAI-1, nmo: II, att: true, t3212: 0, barred: [], sib3: {q-qualmin: -24}}
  B: {level: non-suitable, rai: RAI-4}
given: imsi-only
steps:
  - {step: 1, handset: power-on}
  - {step: 1a, expect: RRC CONNECTION REQUEST, with: {establishment-cause: registration}}
  - step: 2
    expect: ATTACH REQUEST
    cell: A
    since: 1
    after: 10ms
    within: 20s
    with: {attach-type: [ps, combined], drx-parameter: any, p-tmsi-signature: absent}
    store: {me: mobile-identity}
  - {step: 3, send-octets: 08 15 01, domain: ps}
  - {step: 4, expect: IDENTITY RESPONSE, with: {mobile-identity: $me}}
  - {step: 5, send: AUTHENTICATION AND CIPHERING REQUEST, flaw: stale-sqn}
  - {step: 6, expect: AUTHENTICATION AND CIPHERING FAILURE, answer: true}
  - {step: 7, expect: AUTHENTICATION AND CIPHERING RESPONSE, with: {res: XRES}}
  - {step: 8, do: secure, domain: ps}
  - {step: 9, send: ATTACH ACCEPT, with: {p-tmsi: $identity, t3312: 1m, equivalent-plmns: [PLMN-2, PLMN-3]}}
  - {step: 10, expect: GMM STATUS, optional: true}
  - step: 11
    either:
      - [{expect: ATTACH COMPLETE}, {do: release}]
      - [{expect: DETACH REQUEST}]
  - {step: 12, await: cs-attached, if: in-mode-a}
  - {step: 13, silence: 5s, domain: ps}
  - {step: 14, repeat: 2, steps: [{use: paged.fragment.yaml, with: {identity: $identity}}]}
  - {step: 15, expect: ROUTING AREA UPDATE REQUEST, idle: true, after: 54s, within: 66s, answer: true}
  - {step: 16, wait: 5s}
  - {step: 17, silence: 5s, strict: true, unless: in-mode-a}
  - {step: 18, cells: {A: {level: off}, B: {level: serving}}}
  - {step: 19, expect: ROUTING AREA UPDATE REQUEST, cell: B, answer: true}
postamble: [{use: restart}]
