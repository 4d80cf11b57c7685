format: 1
id: call-coverage-lost
title: An active call that loses its cell, and is not re-established, ends
clauses: [TS 24.008 4.5.2.3, TS 24.008 5.5.4.4]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, speech: 1s}
  - {step: 2, cells: {A: {level: off}}}
  - {step: 2, wait: 40s}
  # The update shows when the handset has found the cell again.
  - {step: 3, cells: {A: {rai: RAI-3, level: serving}}}
  - step: 4
    either:
      - - {expect: LOCATION UPDATING REQUEST, within: 3m}
      - - {expect: CM RE-ESTABLISHMENT REQUEST, within: 3m, answer: true}
        - {do: release}
        - {expect: LOCATION UPDATING REQUEST}
  - {step: 5, use: complete-location-update}
  - {step: 6, use: answer-cs-paging, with: {tmsi: TMSI-2}}
  - {step: 6, do: secure}
  - {step: 7, use: call-is-gone}
