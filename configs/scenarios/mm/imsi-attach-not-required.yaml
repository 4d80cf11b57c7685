format: 1
id: imsi-attach-not-required
title: Without the ATT flag there is neither IMSI attach nor IMSI detach
clauses: [TS 24.008 4.3.4, TS 24.008 4.4.3, TS 23.122 4.5.4]
requires: [cs]
cells: {A: {att: false}}
given: tmsi-1
steps:
  - {step: 1, handset: power-on}
  - {step: 2, silence: 60s, domain: cs}
  - {step: 2, await: ps-attached, if: ps}
  - {step: 3, use: answer-cs-paging}
  - {step: 3, do: release}
  - {step: 4, handset: power-off}
  - {step: 5, silence: 20s, domain: cs}
