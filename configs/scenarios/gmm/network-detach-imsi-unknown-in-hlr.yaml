format: 1
id: network-detach-imsi-unknown-in-hlr
title: A detach with cause 2 ends CS service, and leaves PS service alone
clauses: [TS 24.008 4.7.4.2.2]
requires: [ps, cs, later-causes]
cells: {A: {nmo: I}}
given: combined-attached
steps:
  - {step: 1, use: detach-by-network, with: {cause: 2}}
  - {step: 1, do: release}
  - {step: 2, page: TMSI-1, domain: cs}
  - {step: 3, silence: 15s, domain: cs}
  # Early releases have the handset detach for PS services too.
  - {step: 4, use: answer-paging}
postamble: [{use: restart}]
