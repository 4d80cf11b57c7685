format: 1
id: call-setup-connection-lost
title: A call that loses its connection before the answer ends, and is not re-established
clauses: [TS 24.008 4.5.2.3, TS 24.008 5.5.4.2]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-ringing]
steps:
  - {step: 1, do: release}
  - {step: 2, silence: 10s, domain: cs}
  - {step: 3, use: answer-cs-paging}
  - {step: 3, do: secure}
  - {step: 4, use: call-is-gone}
