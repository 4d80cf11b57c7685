format: 1
id: call-notification
title: NOTIFY gets no answer, and leaves the call active
clauses: [TS 24.008 5.3.1]
requires: [cs, mode-a]
passes: [A]
given: [cs-attached, call-active]
steps:
  - {step: 1, send: NOTIFY, with: {notification-indicator: "80"}} # The other user is suspended.
  - {step: 2, silence: 3s, domain: cs}
  - {step: 3, use: call-state}
  - {step: 4, use: call-disconnected}
